namespace FanGrid.Methods;

/// <summary>What makes a duty point unfit to judge, whatever its probability of conformity. Each reason is a finding.</summary>
internal static class DutyDoubts
{
    public static IEnumerable<Finding> Of(DutyPoint duty, Guarantee guarantee) => OfCurve(duty).Concat(OfPoints(duty, guarantee))
        .Select(reason => Finding.Warning(FindingCodes.Inconclusive, DutyPoint.Clause, $"{reason} So the verdict is inconclusive."));

    private static IEnumerable<string> OfCurve(DutyPoint duty)
    {
        var family = duty.Family;
        if (duty.Crossings > 1)
        {
            yield return $"The system line crosses the curve {duty.Crossings} times, so the fan may also run at a lower flow than the one given.";
        }
        else if (!duty.IsStable)
        {
            yield return "The pressure rises more steeply than the system line at the duty point, so these points are not one stable curve.";
        }

        var start = family.FlowValues[duty.Piece];
        var end = family.FlowValues[duty.Piece + 1];
        if (family.Breaks.Any(range => range.From == start))
        {
            yield return "The duty point lies in a discontinuity, where the curve is not known.";
        }
        else if (family.TwoValued.Any(group => group == duty.Piece || group == duty.Piece + 1)
            || (family.Breaks.Any(range => range.To == start) && family.Breaks.Any(range => range.From == end)))
        {
            yield return "The points around the duty lie on two branches of the curve. Give each branch its own 'curve' label.";
        }
    }

    /// <summary>The points at both ends of the duty's piece carry the result; those further off only bend it a little.</summary>
    private static IEnumerable<string> OfPoints(DutyPoint duty, Guarantee guarantee)
    {
        var members = duty.Family.Groups.Members;
        var around = members[duty.Piece].Concat(members[duty.Piece + 1]).Select(point => duty.Family.Points.Standings[point]).ToArray();
        (Func<PointStanding, bool> Applies, string Reason)[] checks =
        [
            (point => point.IsOutsideMeterRange, "outside the range of a meter or an instrument"),
            (point => point.IsOutsideMethodRange, "outside the range of the calculation"),
            (point => point.BrokenConversions.Contains(guarantee.Conversion), "outside the range of the scale law"),
            (point => point.IsOutOfCalibration, "with an instrument whose calibration had ended"),
            (point => point.IsImplausible, "with readings that are not plausible"),
        ];
        foreach (var (applies, reason) in checks)
        {
            if (around.Where(applies).Take(4).Select(point => $"'{point.Label}'").ToArray() is [_, ..] labels)
            {
                yield return $"The curve next to the duty was measured {reason} (points: {string.Join(", ", labels)}).";
            }
        }
    }
}
