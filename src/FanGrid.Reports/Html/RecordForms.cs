namespace FanGrid.Reports;

/// <summary>The record forms of the temperature-rise draft's Annex B. What the campaign does not give is left blank, for a pen.</summary>
internal sealed class RecordForms(ReportContent report)
{
    private const int MostPoints = 30;
    private const int PointsAcross = 6;
    private const string Blank = "____________";

    private readonly Language _words = report.Words;

    /// <summary>Nothing for another method.</summary>
    public Markup Content()
    {
        if (report.Campaign.Method is not TemperatureRiseMethod)
        {
            return default;
        }

        var points = report.Digest.Points.Where(point => !point.Result.Estimates.IsEmpty).Take(MostPoints).Select(Means).ToList();
        var pressures = Form(
            _words.Say("html_report.b_1_static_pressures"),
            [],
            ["barometer", "ambient_temperature", "inlet_pressure", "inlet_temperature", "outlet_pressure", "outlet_temperature",
                "vane_opening"],
            points);
        var power = Form(
            _words.Say("html_report.b_2_power"),
            ["motor_model", "rated_power", "rated_speed", "rated_voltage", "rated_current", "rated_efficiency", "current_ratio",
                "voltage_ratio", "revolutions_per_kwh"],
            ["motor_input_power", "energy_meter_time", "voltage", "current", "power_factor", "shaft_power", "speed"],
            points);
        var gas = Form(
            _words.Say("html_report.b_3_flue_gas"),
            ["analyser"],
            ["co2", "o2", "h2o", "ambient_temperature", "wet_bulb", "humidity", "barometer"],
            points);
        var note = _words.Say("html_report.each_figure_mean_point");
        return points.Count == 0 ? default : Html($"""
            <h3>{_words.Say("html_report.record_forms_annex_b")}</h3>{Blocks.Note(note)}
            {Heading(["date", "test_number", "fan_function", "model", "serial", "customer", "boiler", "operator", "reviewer"])}
            {pressures}{power}{gas}{report.FirstOnly(MostPoints, "results.csv")}
            """);
    }

    /// <summary>A power that was derived has its step under its meaning, and one that was read under its symbol.</summary>
    private FormColumn Means(KeptPoint point)
    {
        var steps = report.Subject.Reduction.Explain(point.Readings, 0);
        return new FormColumn(point.Result.Point, name => steps.FirstOrDefault(step => step.Symbol == name || step.Meaning == name)?.Value);
    }

    private Markup Heading(string[] keys) => Blocks.Facts(keys.Select(key => new Fact(_words.Name(key), Entry(key) ?? Blank)), "columns");

    /// <summary>What the campaign says under <c>about</c>, or else of the fan, its motor or its energy meter.</summary>
    private string? Entry(string key)
    {
        var fan = report.Campaign.Source.Find("fan") as MapSetting;
        var motor = fan?.Find("motor") as MapSetting;
        MapSetting?[] sections = [fan, motor, motor?.Find("energy_meter") as MapSetting];
        return report.Campaign.About.FirstOrDefault(entry => Spelling.SameKeyword(entry.Key, key)).Text
            ?? sections.Select(section => section?.Find(key)).OfType<TextSetting>().FirstOrDefault()?.Text;
    }

    private Markup Form(string title, string[] keys, string[] channels, List<FormColumn> points)
    {
        var rows = report.Campaign.Channels.Where(channel => channels.Contains(channel.Name))
            .OrderBy(channel => Array.IndexOf(channels, channel.Name)).ToList();
        var tables = Blocks.Evenly(points, PointsAcross).Select(some => Blocks.Table(
            "named dense",
            [_words.Say("display.point_label"), "", .. some.Select(point => point.Label)],
            rows.Select(channel => Row(channel, some))));
        return Html($"<h3>{title}</h3>{Heading(keys)}{tables}");
    }

    private Markup Row(Channel channel, FormColumn[] points)
    {
        var isPercent = channel.Dimension == Dimension.VolumeFraction || channel.Name == "vane_opening";
        var scale = isPercent ? new DisplayScale(new Unit("%", channel.Dimension, 0.01)) : report.Units.For(channel.Dimension);
        var cells = points.Select(point => point.Mean(channel.Name) is { } mean ? Rounding.Significant(scale.Value(mean), 5) : "");
        return Blocks.Row([_words.Name(channel.Name), scale.Symbol, .. cells]);
    }

    private sealed record FormColumn(string Label, Func<string, double?> Mean);
}
