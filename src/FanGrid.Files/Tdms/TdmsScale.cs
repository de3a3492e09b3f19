using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The scales that turn a TDMS channel's stored numbers into its values.</summary>
/// <param name="Polynomials">The coefficients of each scale, the constant first, in the order in which they are applied.</param>
/// <param name="Refusal">Why the values cannot be given, as the rest of a sentence; null if they can.</param>
internal sealed record TdmsScale(IReadOnlyList<double[]> Polynomials, Phrase? Refusal = null)
{
    private const double StoredNumbers = uint.MaxValue;
    private const int MostScales = 16, MostCoefficients = 32;

    /// <summary>A scale may stand on the channel, on its group or on the file; <paramref name="owners"/> has them in that order.</summary>
    public static TdmsScale Of(IEnumerable<TdmsObject> owners)
    {
        var owner = owners.FirstOrDefault(
            candidate => candidate.Properties.Keys.Any(key => key.StartsWith("NI_Scal", StringComparison.Ordinal)));
        if (owner is null || owner.Properties.GetValueOrDefault("NI_Scaling_Status") is "scaled")
        {
            return new TdmsScale([]);
        }

        var polynomials = new List<double[]>();
        var scale = Enumerable.Range(0, MostScales).LastOrDefault(index => TypeOf(owner, index) is not null, -1);
        while (scale >= 0 && TypeOf(owner, scale) is { } type)
        {
            var prefix = $"NI_Scale[{scale}]_{type}";
            if (Coefficients(owner, type, prefix) is not { } coefficients || polynomials.Count == MostScales)
            {
                return Refused(Phrase.Of("tdms.unknown_scale", type));
            }

            polynomials.Insert(0, coefficients);
            scale = owner.Number($"{prefix}_Input_Source") is >= 0 and < StoredNumbers and var source
                ? (int)Math.Min(source, MostScales)
                : -1;
        }

        var isUnscaled = owner.Properties.GetValueOrDefault("NI_Scaling_Status") is "unscaled" && owner.Number("NI_Number_Of_Scales") > 0;
        return polynomials.Count == 0 && isUnscaled ? Refused(Phrase.Of("tdms.lacks_scale")) : new TdmsScale(polynomials);
    }

    public double Apply(double number)
    {
        foreach (var coefficients in Polynomials)
        {
            number = MathNet.Numerics.Polynomial.Evaluate(number, coefficients);
        }

        return number;
    }

    private static TdmsScale Refused(Phrase cause) => new([],
        Phrase.Of("tdms.not_readings", cause));

    private static string? TypeOf(TdmsObject owner, int scale) =>
        owner.Properties.GetValueOrDefault($"NI_Scale[{scale}]_Scale_Type") as string;

    /// <summary>Null for any other scale. A table is among those, since readers of the format disagree on its direction.</summary>
    private static double[]? Coefficients(TdmsObject owner, string type, string prefix)
    {
        double?[] coefficients = type switch
        {
            "Linear" => [owner.Number($"{prefix}_Y_Intercept"), owner.Number($"{prefix}_Slope")],
            "Polynomial" =>
            [
                .. Enumerable.Range(0, (int)Math.Clamp(owner.Number($"{prefix}_Coefficients_Size") ?? 4, 0, MostCoefficients))
                    .Select(power => owner.Number($"{prefix}_Coefficients[{power}]")),
            ],
            _ => [],
        };
        return coefficients.Length > 0 && !coefficients.Contains(null) ? Array.ConvertAll(coefficients, number => number!.Value) : null;
    }
}
