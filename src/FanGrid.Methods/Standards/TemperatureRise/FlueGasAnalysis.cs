using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A flue gas from its analysis, with nitrogen as the rest (the draft, 5.6 and 6.1.5).</summary>
internal sealed class FlueGasAnalysis(InputCatalogue inputs, bool isDry)
{
    private readonly (Channel Channel, Species Species, bool IsRequired)[] _parts =
    [
        (Declare(inputs, "o2", 1), Species.Oxygen, true),
        (Declare(inputs, "co2", 1), Species.CarbonDioxide, true),
        (Declare(inputs, "co", 5), Species.CarbonMonoxide, false),
        (Declare(inputs, "so2", 5), Species.SulphurDioxide, false),
        (Declare(inputs, "no", 5), Species.NitricOxide, false),
    ];

    private readonly Channel _water = Declare(inputs, "h2o", 5);

    public Channel[] Channels => [.. _parts.Select(part => part.Channel), _water];

    public GasMixture Read(PointContext point)
    {
        var water = point.Read(_water);
        var basis = isDry ? 1 - water : 1;
        var parts = _parts.Where(part => part.IsRequired || point.Has(part.Channel))
            .Select(part => (part.Species, Fraction: point.Read(part.Channel) * basis)).ToArray();
        var nitrogen = parts.Aggregate(1 - water, (rest, part) => rest - part.Fraction);
        if (nitrogen.Value < -1e-12)
        {
            point.Reject(_parts[0].Channel,
                Phrase.Of("rise.no_nitrogen", 100 * (1 - nitrogen.Value)), "T/CBWA draft 6.1.5");
        }

        if (point.AverageOf(_parts[0].Channel).Mean is > 0.215 and var oxygen)
        {
            point.Warn(FindingCodes.Implausible, "T/CBWA draft 5.6",
                Phrase.Of("rise.too_much_oxygen", 100 * oxygen));
        }

        return GasMixture.Of([.. parts, (Species.Water, water), (Species.Nitrogen, nitrogen)]);
    }

    private static Channel Declare(InputCatalogue inputs, string name, double percent) =>
        inputs.Channel(name, Dimension.VolumeFraction, Bounds.Fraction, Term.Percent(percent));
}
