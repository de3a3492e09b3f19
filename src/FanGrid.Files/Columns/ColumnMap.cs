namespace FanGrid.Files;

/// <summary>Where one numeric column of the layout gets its values.</summary>
/// <param name="Index">The column of the table, from 0; null for a constant.</param>
/// <param name="Channel">Its channel.</param>
/// <param name="Unit">Turns the column's numbers into SI; null for a constant, and where every cell must give its own unit.</param>
/// <param name="Constant">The SI value of a constant.</param>
internal sealed record NumberSource(int? Index, Channel Channel, Unit? Unit, double Constant = double.NaN);

/// <summary>Where one text channel of the layout gets its value: a column of the table, or a constant.</summary>
internal sealed record TextSource(int? Index, string Name, string Constant = "");

/// <summary>Headers turned into a campaign's channels and units, with its <c>columns</c> and <c>constants</c> applied.</summary>
/// <param name="Layout">The columns of the blocks.</param>
/// <param name="Numbers">One for each of the layout's columns.</param>
/// <param name="Texts">One for each of the layout's text channels.</param>
/// <param name="Roles">Where the point, curve and time are, and what is unused.</param>
internal sealed record ColumnMap(ReadingsLayout Layout, NumberSource[] Numbers, TextSource[] Texts, ColumnRoles Roles)
{
    /// <summary>Maps headers such as <c>meter_dp [Pa]</c> that come without a file, as those of live samples do.</summary>
    /// <exception cref="InputException">A unit is missing or wrong, or a channel is given twice.</exception>
    public static ColumnMap Of(Campaign campaign, IReadOnlyList<string> headers, string source)
    {
        var rules = ReadingsRules.Of(campaign);
        var roles = headers.Count <= Limits.Columns
            ? new ColumnRoles(
                [.. headers.Select((header, index) => new Heading(index, header, rules.Matcher.Match(header)))], rules.Matcher, source)
            : throw Refusal.TooManyColumns(source, 1);
        return Of(rules, roles, source, isTransposed: false, isEmpty: _ => false, unitInCells: _ => null);
    }

    public static ColumnMap Of(
        ReadingsRules rules, ColumnRoles roles, string file, bool isTransposed,
        Func<Heading, bool> isEmpty, Func<Heading, string?> unitInCells)
    {
        var problems = new List<string>();
        var (columns, numbers, texts) = (new List<ReadingColumn>(), new List<NumberSource>(), new List<TextSource>());
        var filled = roles.Measured.Concat(roles.Texts).Where(heading => !isEmpty(heading)).ToLookup(heading => heading.Match!.Channel);

        // In the campaign's order of channels, so that the order of a file's columns cannot change the last digit of a result.
        foreach (var channel in rules.Matcher.Channels)
        {
            var constant = rules.Constants.FirstOrDefault(candidate => candidate.Channel == channel);
            if (constant is not null && filled[channel].FirstOrDefault() is { } twice)
            {
                problems.Add($"{file}: {channel} is given by the column {twice} and under 'constants'. Remove one of them.");
            }
            else if (channel.IsText)
            {
                texts.AddRange(constant is null
                    ? filled[channel].Select(heading => new TextSource(heading.Index, channel.Name))
                    : [new TextSource(null, channel.Name, constant.Text)]);
            }
            else if (constant is not null)
            {
                columns.Add(new ReadingColumn(channel.Name, 0, channel.Name, constant.Unit, IsConstant: true));
                numbers.Add(new NumberSource(null, channel, null, constant.Value));
            }
            else
            {
                foreach (var heading in filled[channel].OrderBy(heading => heading.Match!.Position))
                {
                    var (unit, inCells) =
                        (ColumnUnits.Find(heading.Match!.Unit, channel), ColumnUnits.Find(unitInCells(heading) ?? "?", channel));
                    problems.AddRange(
                        UnitProblem(heading, channel, unit, inCells) is { } cause ? [$"{file}: The column {heading} {cause}"] : []);
                    columns.Add(new ReadingColumn(channel.Name, heading.Match.Position, heading.Text, (unit ?? inCells)?.Symbol ?? ""));
                    numbers.Add(new NumberSource(heading.Index, channel, unit));
                }
            }
        }

        return problems.Count == 0
            ? new ColumnMap(
                new ReadingsLayout(file, columns, [.. texts.Select(text => text.Name)], isTransposed), [.. numbers], [.. texts], roles)
            : throw new InputException(problems);
    }

    private static string? UnitProblem(Heading heading, Channel channel, Unit? unit, Unit? inCells)
    {
        var match = heading.Match!;
        if (unit is not null)
        {
            return match.OtherUnit is not "" && ColumnUnits.Find(match.OtherUnit, channel) is { } other && other != unit
                ? $"has two units, {match.Unit.Quoted()} and {match.OtherUnit.Quoted()}. Remove the wrong one."
                : null;
        }

        var remedy = $"in the header, as in '{channel} [unit]', or under 'columns'. Use one of: {UnitTable.Choices(channel.Dimension)}.";
        return match.Unit is "" ? (inCells is null ? $"has no unit, and none is ever guessed. Give it {remedy}" : null)
            : channel.IsGauge && ColumnUnits.IsAbsolute(match.Unit)
                ? $"is absolute ({match.Unit.Quoted()}), but {channel} is a gauge pressure. Subtract the barometer."
            : $"has the unit {match.Unit.Quoted()}, which does not fit {channel}. Correct it {remedy}";
    }
}
