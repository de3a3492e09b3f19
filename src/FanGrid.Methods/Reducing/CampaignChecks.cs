namespace FanGrid.Methods;

/// <summary>The findings that hold for a whole campaign, whatever its readings' values.</summary>
internal static class CampaignChecks
{
    public static IEnumerable<Finding> Run(Reduction reduction)
    {
        var campaign = reduction.Campaign;
        foreach (var finding in campaign.Method.RigFindings.Concat(reduction.Notes).Concat(campaign.Guarantee?.Findings() ?? []))
        {
            yield return finding;
        }

        foreach (var input in reduction.Instruments.Where(input => campaign.Date > input.Instrument.CalibratedUntil))
        {
            yield return InstrumentChecks.Expired(input, campaign.Date!.Value);
        }

        if (campaign.Date is null && reduction.Instruments.Any(input => input.Instrument.CalibratedUntil is not null))
        {
            yield return new Finding(FindingCodes.CalibrationExpired, Severity.Info, null,
                "Calibration dates are checked only for readings that have a time, since the campaign has no date. Add one, as in about: "
                + "{date: 2026-12-31}.");
        }

        var used = reduction.Instruments.Select(input => input.Name).ToHashSet();
        if (reduction.Layout.Columns.Where(column => !used.Contains(column.Channel)).Select(column => $"'{column.Header}'")
            .ToArray() is [_, ..] unused)
        {
            yield return new Finding(FindingCodes.UnusedColumn, Severity.Info, null,
                $"{reduction.Layout.File}: this rig's calculation does not use {string.Join(", ", unused)}. If it should, "
                + "check the rig's types and sides.");
        }

        // What was assumed has a finding of its own.
        if (reduction.Instruments.Where(input => input.Instrument is { IsDefault: true, Terms: [{ Kind: not TermKind.ByStandard }] })
            .Where(input => !input.Name.StartsWith("assumed_", StringComparison.Ordinal))
            .ToArray() is [_, ..] defaults)
        {
            yield return new Finding(FindingCodes.DefaultUncertainty, Severity.Info, null,
                $"The rig states no uncertainty for {string.Join(", ", defaults.Select(input => input.Name))}, so defaults were used. "
                + "State yours under 'instruments'.");
        }
    }
}
