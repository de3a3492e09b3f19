using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using FanGrid.Files;
using FanGrid.Metrology;

namespace FanGrid.Cli;

/// <summary>
/// A campaign file for a lab's own sheet. No size is filled in, so the draft cannot run on figures that are not the lab's.
/// </summary>
internal sealed class CampaignDraft
{
    private const int MostUnknownColumns = 40;

    private static readonly JsonSerializerOptions AsTyped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly StringBuilder _text = new();
    private readonly List<string> _needs = [];
    private readonly List<string> _blanks = [];
    private readonly SheetFit _fit;

    /// <param name="fit">The sheet, and the template whose rig it gets.</param>
    /// <param name="readingsPath">The way from the campaign's folder to the sheet.</param>
    public CampaignDraft(SheetFit fit, string readingsPath)
    {
        _fit = fit;
        Line($"# A draft from the headers of a sheet, with the rig of the template {fit.Template}.");
        Line("# Check the rig's types, and fill in each empty value.");
        Line("fangrid: 1");
        Line($"name: {Quoted(Path.GetFileNameWithoutExtension(readingsPath))}");
        WriteReadings(readingsPath);
        WriteColumns();
        Line("constants:  # channels that were read once for the whole test");
        Line("  # barometer: 1004 hPa");
        Line("rig:");
        WriteSettings(fit.Campaign.RigSource, "rig.", indent: "  ");
        WriteSettings(fit.Campaign.Source, "", indent: "");
        _needs.AddRange(fit.Lacks);
        if (_blanks.Count > 0)
        {
            _needs.Add($"Fill in {string.Join(", ", _blanks)}.");
        }
    }

    public string Text => _text.ToString();

    /// <summary>What the user must still do, one sentence or two each.</summary>
    public IReadOnlyList<string> Needs => _needs;

    /// <summary>A JSON string is a YAML string too, whatever is in it.</summary>
    private static string Quoted(string text) => JsonSerializer.Serialize(text, AsTyped);

    private void Line(string line) => _text.Append(line).Append('\n');

    private void WriteReadings(string path)
    {
        Line("readings:");
        Line($"  file: {Quoted(path.Replace('\\', '/'))}");
        if (_fit.Sheet.Name is not "")
        {
            Line($"  sheet: {Quoted(_fit.Sheet.Name)}");
        }

        if (!_fit.HasHeader)
        {
            Line("  header: none");
        }

        var clock = _fit.Headings.LastOrDefault(heading => heading.Match?.Name == ColumnMatch.Time);
        if (_fit.Headings.All(heading => heading.Match?.Name != ColumnMatch.Point) && _fit.Campaign.Method.TakesReadings
            && clock is not null && LogLikeness.AreSamples(_fit.Rows, clock) == true)
        {
            Line("  points: steady  # the rows look like a log, so its steady stretches become the points");
        }
    }

    private void WriteColumns()
    {
        Line("columns:");
        var unknown = 0;
        foreach (var heading in _fit.Headings.Where(heading => heading.Text is not "" || !_fit.HasHeader))
        {
            var key = _fit.HasHeader ? Quoted(heading.Text) : $"{heading.Index + 1}";
            if (heading.Match is { } match && (!match.IsMeasured || ColumnUnits.Find(match.Unit, match.Channel!) is not null))
            {
                Line($"  # {key} is known as {match.Name}{(match.Position > 0 ? $"_{match.Position}" : "")}");
            }
            else if (heading.Match is { } unitless)
            {
                Line($"  {key}: \"{unitless.Name} [UNIT]\"  # one of {UnitTable.Choices(unitless.Channel!.Dimension)}");
                _needs.Add($"Give the unit of the column {heading} under 'columns'.");
            }
            else if (++unknown <= MostUnknownColumns)
            {
                Line($"  # {key}: {Suggestion(heading)}");
            }
        }

        if (unknown > 0)
        {
            var names = _fit.Headings.Where(heading => heading is { Match: null } && (heading.Text is not "" || !_fit.HasHeader))
                .Take(MostUnknownColumns);
            _needs.Add($"Say under 'columns' what these columns hold, if they are readings: {string.Join(", ", names)}.");
        }
    }

    private string Suggestion(Heading heading)
    {
        var (name, bracketed) = HeaderMatcher.Split(heading.Text);
        var unit = HeaderMatcher.TrailingUnits(name).Select(split => split.Unit).Prepend(heading.UnitBelow).Prepend(bracketed)
            .FirstOrDefault(ColumnUnits.IsUnit);
        if (unit is null)
        {
            return "\"CHANNEL [UNIT]\"";
        }

        var given = _fit.Measured.Select(known => known.Match!.Channel).ToHashSet();
        var candidates = _fit.Campaign.Channels
            .Where(channel => !channel.IsText && !given.Contains(channel) && ColumnUnits.Find(unit, channel) is not null).ToList();
        if (candidates.Count > 0 && !ColumnUnits.DimensionsOf(unit).Any(dimension => dimension is Dimension.Voltage or Dimension.Current))
        {
            return $"CHANNEL  # one of {string.Join(", ", candidates)}";
        }

        return TypedText.Key(unit).StartsWith("ma", StringComparison.Ordinal)
            ? "{channel: CHANNEL, scale: [[4 mA, LOW], [20 mA, HIGH]]}  # each value with its unit"
            : $"{{channel: CHANNEL, scale: [[0 {unit}, LOW], [10 {unit}, HIGH]]}}  # each value with its unit";
    }

    private void WriteSettings(MapSetting settings, string path, string indent)
    {
        foreach (var (key, value) in settings.Entries.Where(entry => entry.Key.Text is not ("fangrid" or "model" or "serial")))
        {
            if (value is MapSetting map)
            {
                Line($"{indent}{key.Text}:");
                WriteSettings(map, $"{path}{key.Text}.", $"{indent}  ");
            }
            else if (value is TextSetting { Text: [var first, ..] } word && char.IsLetter(first))
            {
                Line($"{indent}{key.Text}: {word.Text}");
            }
            else
            {
                Line($"{indent}{key.Text}:{(value is TextSetting example ? $"  # for example {example.Text}" : "")}");
                _blanks.Add($"{path}{key.Text}");
            }
        }
    }
}
