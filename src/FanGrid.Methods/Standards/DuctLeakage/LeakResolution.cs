using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A leak is a small difference of two large flows. This says how poorly it is known, and what would help.</summary>
internal static class LeakResolution
{
    /// <summary>What a flow laboratory can give for a venturi nozzle, at k = 2.</summary>
    private const double CalibratedPercent = 0.3;

    /// <summary>The standard's uncertainty of α is this or a little more.</summary>
    private const double UncalibratedPercent = 1.2;

    private const double WellResolved = 0.1;

    public static Finding? Judge(NamedResult leak, Flowmeter[] meters)
    {
        var rate = leak.Estimate.Value;
        var expanded = leak.Estimate.ExpandedUncertainty;

        // Runs that scatter have a finding of their own, and more runs do help there.
        if (expanded <= WellResolved * rate || leak.Budget is [{ Input: RunScatter.Component }, ..])
        {
            return null;
        }

        var uncalibrated = meters.Where(meter => meter.Calibration is null && meter.Inputs.Alpha.Instrument.IsDefault).ToArray();
        var ofAlpha = leak.Budget.Where(line => uncalibrated.Any(meter => meter.Inputs.Alpha.Name == line.Input)).Sum(line => line.Share);
        var calibrated = expanded * Math.Sqrt(1 - ofAlpha * (1 - Math.Pow(CalibratedPercent / UncalibratedPercent, 2)));
        var state = expanded >= rate
            ? Phrase.Of("duct.not_resolved")
            : Phrase.Of("duct.barely_resolved", 100 * expanded / rate);
        var gain = uncalibrated.Length == 0
            ? Phrase.Of("duct.largest_part", leak.Budget[0].Input)
            : Phrase.Of("duct.calibrate_meters", 100 * ofAlpha, string.Join(", ", uncalibrated.Select(meter => meter.Name)),
                CalibratedPercent, 100 * calibrated);
        return Finding.Warning(FindingCodes.UncertaintyLimit, "GB/T 15335 6.3",
            Phrase.Of("duct.resolution", 100 * rate, 100 * expanded, state, gain));
    }
}
