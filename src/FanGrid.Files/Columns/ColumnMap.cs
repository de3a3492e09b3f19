namespace FanGrid.Files;

/// <summary>Headers turned into a campaign's channels and units, with its <c>columns</c> and <c>constants</c> applied.</summary>
/// <param name="Layout">The columns of the blocks.</param>
/// <param name="Numbers">One for each of the layout's columns.</param>
/// <param name="Texts">One for each of the layout's text channels.</param>
/// <param name="Roles">Where the point, curve and time are, and what is unused.</param>
/// <param name="Findings">What the user must know about units and scales.</param>
internal sealed record ColumnMap(
    ReadingsLayout Layout, NumberSource[] Numbers, TextSource[] Texts, ColumnRoles Roles, IReadOnlyList<Finding> Findings)
{
    /// <summary>Maps headers such as <c>meter_dp [Pa]</c> that come without a file, as those of live samples do.</summary>
    /// <exception cref="InputException">A unit is missing or wrong, or a channel is given twice.</exception>
    public static ColumnMap Of(Campaign campaign, IReadOnlyList<string> headers, string source)
    {
        if (headers.Count > Limits.TableWidth)
        {
            throw Refusal.TooWide(source, 1);
        }

        var rules = ReadingsRules.Of(campaign);
        var roles = new ColumnRoles([.. rules.Matcher.Headings(headers).Select(NamedForExport)], rules.Matcher, source);
        return Of(rules, roles, source, isTransposed: false, isEmpty: _ => false, unitInCells: _ => null);
    }

    public static ColumnMap Of(
        ReadingsRules rules, ColumnRoles roles, string file, bool isTransposed,
        Func<Heading, bool> isEmpty, Func<Heading, string?> unitInCells)
    {
        var builder = new ColumnBuilder(roles, file);
        var filled = roles.Measured.Concat(roles.Texts).Where(heading => !isEmpty(heading)).Append(roles.Place).OfType<Heading>()
            .ToLookup(heading => heading.Match!.Channel);

        // In the campaign's order of channels, so that the order of a file's columns cannot change the last digit of a result.
        foreach (var channel in rules.Matcher.Channels)
        {
            if (rules.Constants.FirstOrDefault(candidate => candidate.Channel == channel) is { } constant)
            {
                builder.Add(constant, filled[channel].FirstOrDefault());
                continue;
            }

            foreach (var heading in filled[channel].OrderBy(heading => heading.Match!.Position))
            {
                builder.Add(heading, heading.Match!.IsMeasured ? unitInCells(heading) : null);
            }
        }

        return builder.ToMap(isTransposed);
    }

    /// <summary>A stream is exported with its columns in another order, so one that goes by its number takes that into its name.</summary>
    private static Heading NamedForExport(Heading heading)
    {
        if (heading is not { IsByNumber: true, Match: { IsMeasured: true } match })
        {
            return heading;
        }

        var unit = match.OverruledUnit is "" && match.Signal?.Unit is null ? match.Unit : match.OverruledUnit;
        var absolute = ColumnUnits.SaysAbsolute(heading.Text) && !ColumnUnits.IsAbsolute(unit) ? " abs" : "";
        return heading with { Text = MappedColumns.NameOfNumber(heading.Index + 1) + (unit is "" ? "" : $" [{unit}{absolute}]") };
    }
}
