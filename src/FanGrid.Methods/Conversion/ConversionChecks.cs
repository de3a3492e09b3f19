namespace FanGrid.Methods;

/// <summary>The limits of the scale laws (ISO 5801, 15.2).</summary>
internal static class ConversionChecks
{
    /// <summary>
    /// Our own limit, in place of Figure 11, which our copy lacks. 15.1.1.2 gives 4 % of efficiency for a ratio of 20;
    /// on a logarithmic scale that is 1.5 % here, about half of what Table 3 allows.
    /// </summary>
    private const double MostReynoldsRatio = 3;

    private const double IncompressibleUpTo = 2000;
    private const double AgreedChange = 0.01;
    private const double MostChange = 0.06;

    /// <summary>Within this change of load, a motor's efficiency moves by less than its own uncertainty.</summary>
    private const double SameLoad = 0.1;

    /// <summary>False where k_p changes by more than the standard has a rule for.</summary>
    public static bool Compressibility(PointContext point, string name, double tested, double ratio)
    {
        var change = (ratio - 1) * tested;
        if (Math.Abs(change) > AgreedChange)
        {
            var consequence = Math.Abs(change) switch
            {
                _ when ratio <= 0 => "The law has broken down, and these converted values mean nothing. Test nearer the target's tip speed.",
                > MostChange => "Beyond 0.06 the standard gives no rule. Test nearer the target's tip speed.",
                _ => "Beyond 0.01 the conversion needs the buyer's agreement.",
            };
            point.Warn(FindingCodes.ConversionRange, ScaleLaw.Clause, $"Conversion '{name}' changes k_p by {change:F3}. {consequence}");
        }

        return Math.Abs(change) <= MostChange;
    }

    /// <summary>False where the incompressible law is used above its pressure (15.2.2).</summary>
    public static bool Incompressible(PointContext point, ConversionTarget target, double highestPressure)
    {
        if (highestPressure > IncompressibleUpTo)
        {
            var remedy = target.IsIncompressible ? "Remove 'law' to use the general one." : "Use calculation: general.";
            point.Warn(FindingCodes.ConversionRange, "ISO 5801 15.2.2",
                $"Conversion '{target.Name}' uses the incompressible law at {highestPressure:F0} Pa, and it holds to 2000 Pa. {remedy}");
        }

        return highestPressure <= IncompressibleUpTo;
    }

    public static void Reynolds(PointContext point, string name, double ratio)
    {
        if (ratio is > MostReynoldsRatio or < 1 / MostReynoldsRatio)
        {
            var effect = ratio > 1 ? "better" : "worse";
            point.Warn(FindingCodes.ConversionRange, "ISO 5801 15.1.1.2",
                $"Conversion '{name}' multiplies the Reynolds number by {ratio:G3}, beyond our own limit of a factor of 3. "
                + $"The real fan may be {effect} than these values. Agree on an uncertainty for the conversion, or test nearer the target.");
        }
    }

    public static void MotorLoad(PointContext point, string name, double ratio)
    {
        if (Math.Abs(ratio - 1) > SameLoad)
        {
            point.Add(Assumption.Note("ISO 5801 16.4",
                $"Conversion '{name}' multiplies the motor's load by {ratio:G3}. "
                + "The motor and the drive are taken to keep the efficiency that they had in the test."));
        }
    }
}
