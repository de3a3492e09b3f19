using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The channel <c>density</c>: the density at a fan's inlet, where it is known in place of temperatures and humidity.</summary>
internal sealed class KnownDensity(InputCatalogue inputs, Barometer barometer)
{
    /// <summary>The gas constant of standard air (ISO 5801, 3.15), and the pressure of the standard atmosphere.</summary>
    private const double AirGasConstant = 288, SeaLevel = 101_325;

    private static readonly Finding NoTemperature = Finding.Of(FindingCodes.Assumed, Severity.Info, null,
        Phrase.Of("air.temperature_from_density"));

    private static readonly Finding NoBarometer = Finding.Of(FindingCodes.Assumed, Severity.Info, null,
        Phrase.Of("air.barometer_assumed"));

    private readonly Input _gasConstant =
        inputs.Assumed("gas_constant", Dimension.SpecificHeat, new Term(TermKind.Amount, 10, "10 J/(kg.K)"));

    private readonly Input _atmosphere = inputs.Assumed("barometer", Dimension.Pressure, new Term(TermKind.Amount, 15_000, "15 kPa"));

    /// <summary>Its default uncertainty is that of ISO 5801's Table 3.</summary>
    public Channel Channel { get; } =
        inputs.Add(new Channel("density", Dimension.Density, Bounds.Positive) { HasCommonName = true }, Term.Percent(0.4));

    /// <summary>
    /// Many sheets work out a density of their own beside the readings. Such a column is used only if the campaign names it.
    /// </summary>
    public bool IsUsed(PointContext point, bool airIsMeasured) => point.Has(Channel)
        && (!airIsMeasured || point.Readings.Layout.Columns[point.Readings.Columns(Channel)[0]] is { IsConstant: true }
            or { Details.IsMapped: true });

    /// <summary>The barometer, or what stands in for it.</summary>
    public Real Atmosphere(PointContext point)
    {
        if (!point.Has(barometer.Channel))
        {
            point.Tell(NoBarometer);
            return point.WithError(_atmosphere, SeaLevel);
        }

        point.Atmosphere = barometer.Correct(barometer.Read(point), barometer.NeedsCorrection ? point.Read(Channel) : 0);
        return point.Atmosphere.Value;
    }

    /// <summary>Air at the room's pressure with this density: ρ = p/(RΘ) gives R if the temperature is known, and else Θ.</summary>
    public AirState Read(PointContext point, Real? temperature)
    {
        var pressure = Atmosphere(point);
        var product = pressure / point.Read(Channel);
        if (temperature is { } known)
        {
            return new AirState(pressure, known, double.NaN, product / known);
        }

        point.Tell(NoTemperature);
        var gasConstant = point.WithError(_gasConstant, AirGasConstant);
        return new AirState(pressure, product / gasConstant, double.NaN, gasConstant);
    }

    /// <summary>Warns where the density and the temperature together are those of no air, or are far from any gas in a fan.</summary>
    public void Check(PointContext point, AirState air)
    {
        if (Math.Abs(air.GasConstant.Value / AirGasConstant - 1) > 0.15 || air.Temperature.Value is < 200 or > 1000)
        {
            point.Warn(FindingCodes.Implausible, "ISO 5801 12.1",
                Phrase.Of("air.odd_density", point.Readings.AsTyped(Channel, point.AverageOf(Channel).Mean)));
        }
    }
}
