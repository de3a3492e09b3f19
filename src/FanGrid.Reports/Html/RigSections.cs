namespace FanGrid.Reports;

/// <summary>The rig and its instruments.</summary>
internal sealed class RigSections(ReportContent report)
{
    private readonly Language _words = report.Words;

    public Markup SetUp()
    {
        var read = report.Subject.Reduction.Instruments.Select(input => input.Name).ToHashSet();
        var caption =
            _words["Flow from left to right; not to scale. Above each part, what was read there.", "气流自左向右，未按比例绘制。各部件上方为该处的测量项目。"];
        var stations = report.Campaign.Stations;
        return Html($"""
            {(stations.Count > 0 ? Blocks.Figure(RigSketch.Draw(stations, read, _words), caption) : default)}
            {Blocks.Facts(CampaignFacts.Settings(report.Campaign.RigSource, _words))}
            """);
    }

    public Markup Instruments()
    {
        var inputs = report.Subject.Reduction.Instruments.Where(input => input.Instrument.Terms.Length > 0 && !IsReadByAnother(input))
            .OrderBy(input => input is not Channel).ToList();
        string[] heads =
        [
            _words["Input", "输入量"], _words["Instrument", "仪器编号"], _words["Uncertainty", "不确定度"], _words["Distribution", "分布"],
            _words["Range", "量程"], _words["Calibrated until", "校准有效期至"],
        ];
        var defaults =
            _words["* The rig states no uncertainty for this input, so a default figure stands in.", "* 试验装置文件未给出该输入量的不确定度，采用默认值。"];
        var note = inputs.Exists(input => input.Instrument.IsDefault) ? Blocks.Note(defaults) : default;
        return Html($"{Blocks.Table("text dense", heads, inputs.Select(Row))}{note}");
    }

    /// <summary>Channels that one column gives have the instrument that the rig names for one of them.</summary>
    private bool IsReadByAnother(Input input)
    {
        var columns = report.Subject.Reduction.Layout.Columns;
        var shared = columns.FirstOrDefault(column => column.Channel == input.Name)?.Details.SharedAs;
        return shared > 0 && input.Instrument.IsDefault && report.Campaign.Channels.Any(other =>
            !other.Instrument.IsDefault && columns.Any(column => column.Channel == other.Name && column.Details.SharedAs == shared));
    }

    private Markup Row(Input input)
    {
        var instrument = input.Instrument;
        var scale = report.Units.For(new ResultName(input.Name, input.Dimension));
        var stated = instrument.Uncertainty.Replace("by the standard", _words["by the standard", "按标准"])
            .Replace("the pressure rise", _words["the pressure rise", "压力升"]).Replace(", at least", _words[", at least", "，且不小于"]);
        var divisor = instrument.Distribution == Distribution.Normal ? $", k = {instrument.Divisor:G3}" : "";
        var expiry = instrument.CalibratedUntil?.ToString("yyyy-MM-dd") ?? "–";
        return Html($"""
            <tr><td>{_words.Name(input.Name)}</td>
            <td>{instrument.Id ?? "–"}{(instrument.Correction is null ? "" : _words[" (corrected)", "（已修正）"])}</td>
            <td>{stated}{(instrument.IsDefault ? " *" : "")}</td><td>{_words.Name(instrument.Distribution.Keyword())}{divisor}</td>
            <td>{(instrument.Range is { } range ? scale.WithSymbol(Rounding.Significant(scale.Difference(range))) : "–")}</td>
            <td class="whole">{(instrument.CalibratedUntil < report.Campaign.Date
                ? Blocks.Badge($"{expiry} {_words["expired", "已过期"]}", "doubt")
                : Html($"{expiry}"))}</td></tr>
            """);
    }
}
