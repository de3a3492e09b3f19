using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What may be wrong with a fan's point although it can be reduced.</summary>
internal sealed class FanChecks(FanRig rig, Calculation calculation)
{
    /// <summary>A gauge pressure nearer to zero than this has no sign to speak of.</summary>
    private const double ClearPressure = 50;

    /// <summary>The reference Mach number (ISO 5801, 14.4.2). Ma = q_V/(A₂·√(κ·R·Θ_sg1)).</summary>
    public static double ReferenceMach(FanRig rig, in FanPerformance fan) =>
        fan.VolumeFlow.Value / rig.FanOutlet.Shape.Area
            / IdealGas.SpeedOfSound(fan.Flow.GasConstant.Value, fan.InletTemperature.Value, IdealGas.KappaOfAir).Value;

    public void Run(PointContext point, in FanPerformance fan, SectionState outlet, Real outletTemperature)
    {
        foreach (var input in point.Used)
        {
            if (input is Channel channel && !(fan.Flow.IsShutOff && channel == rig.Meter.Reading))
            {
                CheckReadings(point, channel, fan.InletPressure.Value);
            }
        }

        CheckSigns(point, fan, outlet.Dynamic.Value);
        CheckRange(point, fan);
        FanLimits.OnInstruments(point, rig);
        if (!fan.Flow.IsShutOff)
        {
            var isComputed = calculation != Calculation.Incompressible && fan.Powers.Any && !point.Has(rig.Outlet.Temperature)
                && !(rig.Meter.IsOnOutlet && point.Has(rig.Meter.Temperature));
            var rise = isComputed ? outletTemperature - fan.InletTemperature : (Real?)null;
            FanLimits.OnOutlet(point, point.Names.Contains(FanResults.AmbientDensity) ? outletTemperature : (Real?)null, outlet.Density,
                rise);
        }
    }

    private static void CheckReadings(PointContext point, Channel channel, double inletPressure)
    {
        ref readonly var average = ref point.AverageOf(channel);
        if (channel.Dimension == Dimension.RotationalSpeed)
        {
            point.CheckSteady(channel, average.Highest - average.Lowest, average.Mean, 0.01, "ISO 5801 20.3");
        }
        else if ((channel.IsGauge || channel.Dimension is Dimension.Power or Dimension.Torque or Dimension.Current)
            && average.TypeA > Math.Max(0.01 * Math.Abs(average.Mean), channel.IsGauge ? 1.5 : 0))
        {
            point.Warn(FindingCodes.Unsteady, channel.IsGauge ? "ISO 5801 20.5" : "ISO 5801 20.3",
                Phrase.Of("fan.wide_scatter", channel.Name, point.Readings.AsTyped(channel, average.Lowest),
                    point.Readings.AsTyped(channel, average.Highest)));
        }

        if (channel.IsGauge)
        {
            point.CheckTappings(channel, "ISO 5801 7.5");
            if (average.Mean > 0.7 * inletPressure)
            {
                point.Warn(FindingCodes.Implausible, "ISO 5801 6.2",
                    Phrase.Of("fan.not_gauge", channel.Name, point.Readings.AsTyped(channel, average.Mean)));
            }
        }
    }

    private void CheckSigns(PointContext point, in FanPerformance fan, double dynamic)
    {
        var inlet = Gauge(point, rig.Inlet.Pressure);
        var outlet = Gauge(point, rig.Outlet.Pressure);
        var meter = Gauge(point, rig.Meter.Pressure);

        // Nobody boosts a fan on one side and throttles it on the other; a diffuser explains only a little suction.
        var suspect = fan.FanPressure.Value switch
        {
            < -1.5 => inlet > -outlet ? rig.Inlet.Pressure : rig.Outlet.Pressure,
            _ when inlet > ClearPressure && outlet > inlet && !point.Has(rig.AuxiliaryPower) => rig.Inlet.Pressure,
            _ when outlet + dynamic < Math.Min(-ClearPressure, inlet / 4) && inlet < outlet => rig.Outlet.Pressure,
            _ when rig.Meter.IsOnOutlet && outlet > ClearPressure && meter < -0.5 * outlet => rig.Meter.Pressure,
            _ => null,
        };
        if (suspect is not null)
        {
            point.Warn(FindingCodes.Implausible, "ISO 5801 6.2",
                Phrase.Of("fan.odd_sign", suspect.Name, point.Readings.AsTyped(suspect, Gauge(point, suspect)), fan.FanPressure.Value));
        }
    }

    private void CheckRange(PointContext point, in FanPerformance fan)
    {
        if (calculation != Calculation.General && ReferenceMach(rig, fan) is >= 0.15 and var mach)
        {
            point.Warn(FindingCodes.MethodRange, "ISO 5801 14.9",
                Phrase.Of("fan.mach_too_high", mach));
        }

        if (calculation == Calculation.Incompressible && fan.FanPressure.Value >= 2000)
        {
            point.Warn(FindingCodes.MethodRange, "ISO 5801 14.9.2",
                Phrase.Of("fan.pressure_too_high", fan.FanPressure.Value));
        }

        if (fan.FanPressure.Value / fan.InletDensity.Value > 25_000)
        {
            point.Warn(FindingCodes.MethodRange, "ISO 5801 3",
                Phrase.Of("fan.beyond_a_fan"));
        }

        if (Math.PI * rig.ImpellerDiameter * fan.Speed?.Value is > 400 and var tipSpeed)
        {
            point.Warn(FindingCodes.Implausible, "ISO 5801 9",
                Phrase.Of("fan.odd_tip_speed", tipSpeed));
        }

        if (rig.Inlet.Loss.Duct?.Keyword is not null && point.Has(rig.AuxiliaryPower))
        {
            point.Warn(FindingCodes.MethodRange, "ISO 5801 34.2.3.2.1",
                Phrase.Of("fan.booster_needs_loss"));
        }
    }

    private static double Gauge(PointContext point, Channel channel) => point.Used.Contains(channel) ? point.AverageOf(channel).Mean : 0;
}
