using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A circular-arc venturi nozzle with air at the speed of sound in its throat (GB/T 15487, 9).</summary>
internal sealed class CriticalVenturi : NozzleDevice
{
    private const double Discharge = 0.9888;

    /// <summary>The standard's figure for the whole flow (9.4), so a little cautious for the coefficient alone.</summary>
    private const double DischargePercent = 2.5;

    public CriticalVenturi(Section section, CompressorInputs inputs, CompressorGas gas)
        : base(section, inputs, gas, needsPipe: false)
    {
        if (!gas.IsAir)
        {
            section.Fault(
                Phrase.Of("compressor.venturi_for_air"));
        }
    }

    public override string Clause => "GB/T 15487 9.3";

    public override Station Station => new(StationKind.Meter, "critical-venturi", Size, Inputs.Pressure, Inputs.Temperature);

    public override Real MassFlow(PointContext point, Real barometer, Real suctionDensity)
    {
        Real pressure = point.Absolute(Inputs.Pressure, barometer);
        Real temperature = point.Read(Inputs.Temperature);
        if (pressure.Value < LeastPressure(barometer.Value))
        {
            point.Reject(Inputs.Pressure,
                Phrase.Of("compressor.not_choked",
                    point.Readings.AsTyped(Inputs.Pressure, LeastPressure(barometer.Value) - barometer.Value),
                    point.Readings.AsTyped(Inputs.Pressure, pressure.Value - barometer.Value)), "GB/T 15487 9.1.2.1");
        }

        var diameter = point.WithError(Inputs.Meter.Throat, Throat) * Expansion(point, temperature);
        var alphaError = CoefficientError(point, DischargePercent);
        var limits = new MeterLimits(point, "critical-venturi", "GB/T 15487 9.1.5.2");
        CheckPipeRatio(limits);
        var flux = point.Note("C*", "critical flow coefficient", "GB/T 15487 9.3.1", Dimension.Ratio,
            CriticalFlowCoefficient(pressure, temperature))
            * pressure / Real.Sqrt(Gas.GasConstant * temperature);
        var flow = WithCoefficient(point, Discharge, alphaError * Shape.CircleArea(diameter) * flux, diameter, temperature, limits);
        if (Calibration is null)
        {
            NozzleRanges.CheckVenturi(point, Throat, flow.Value / Gas.FreeDensity(barometer.Value));
        }

        return flow;
    }

    /// <summary>The smallest nozzle that passes the flow without a higher pressure than the point has.</summary>
    public override Phrase ChooseNozzle(PointContext point, double massFlow, double barometer)
    {
        double pressure = barometer + point.Read(Inputs.Pressure).Value;
        double temperature = point.Read(Inputs.Temperature).Value;
        var perPressureAndArea = Discharge * CriticalFlowCoefficient(pressure, temperature).Value
            / Math.Sqrt(Gas.GasConstant * temperature);
        var throat = NozzleRanges.VenturiThroats
            .FirstOrDefault(diameter => Needed(diameter) <= 1.01 * pressure, NozzleRanges.VenturiThroats[^1]);
        var choice = Phrase.Of("compressor.choose_venturi", massFlow, throat, (Needed(throat) - barometer) / 1000);
        return Needed(throat) >= LeastPressure(barometer) ? choice : choice.Then(Phrase.Of("compressor.would_not_choke"));

        double Needed(double millimetres) => massFlow / (perPressureAndArea * Shape.CircleArea(millimetres / 1000).Value);
    }

    /// <summary>
    /// (19), with the pressure in pascals.
    /// C* = 0.684858 + (3.70575 − 4.76902e-2·t + 2.63019e-4·t²)·p·10⁻⁹, with t in °C.
    /// </summary>
    private static Real CriticalFlowCoefficient(Real pressure, Real temperature) =>
        0.684858 + Polynomial.At([3.70575, -4.76902e-2, 2.63019e-4], temperature - IdealGas.ZeroCelsius) * pressure * 1e-9;

    /// <summary>The diffuser may keep a throat choked at less, but the standard gives no figure to rely on.</summary>
    private static double LeastPressure(double barometer) => barometer / IdealGas.CriticalPressureRatio(IdealGas.KappaOfAir);
}
