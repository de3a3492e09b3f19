using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// q_m = α·ε·(π/4)·d²·√(2ρ_u·Δp) at one point (ISO 5801, 22 to 27; GB/T 15335 (15); GB/T 15487 (10)). The flow is on both
/// sides: α goes with its Reynolds number, and ρ_u with its speed and with the heat that it has taken up.
/// </summary>
/// <param name="meter">The meter.</param>
/// <param name="air">The properties of air.</param>
/// <param name="upstream">The gas before it.</param>
/// <param name="dp">Δp.</param>
/// <param name="x">Δp/p_u.</param>
/// <param name="beta">d/D.</param>
/// <param name="pipe">D.</param>
/// <param name="factor">ε, with the errors of α and ε.</param>
internal sealed class FlowEquation(Flowmeter meter, AirModel air, Upstream upstream, Real dp, Real x, Real beta, Real pipe, Real factor)
{
    /// <summary>Unequal nozzles differ a little in α and so in mass flux; each round gains two digits of that difference.</summary>
    private const int SharingRounds = 3;

    private readonly Real _cooling = meter.Kind.Setting == MeterSetting.Traverse && !upstream.IsStatic
        ? IdealGas.TemperatureRatio(1 / (1 + x), upstream.Kappa)
        : 1;
    private readonly Real? _pipeArea = meter.Kind.Setting == MeterSetting.Pipe && !upstream.IsStatic ? Shape.CircleArea(pipe) : (Real?)null;
    private (double Throat, double Reynolds, double Alpha, double MassFlux) _smallest = (double.PositiveInfinity, 0, 0, 0);

    /// <summary>Θ_u at the solution.</summary>
    public double Temperature { get; private set; }

    /// <summary>ρ_u at the solution.</summary>
    public double Density { get; private set; }

    /// <summary>The meter at the solution.</summary>
    public MeterState State => new(
        beta.Value, _smallest.Throat, pipe.Value, _smallest.Reynolds, _smallest.Alpha, dp.Value, x.Value, _smallest.MassFlux / Density,
        _smallest.MassFlux / Density / IdealGas.SpeedOfSound(upstream.GasConstant.Value, Temperature, upstream.Kappa).Value);

    /// <summary>The flow through an area that has been multiplied by α and ε. q_m = α·ε·A·√(2ρ·Δp).</summary>
    public static Real MassFlow(Real effectiveArea, Real density, Real differential) =>
        effectiveArea * Real.Sqrt(density * (2 * differential));

    /// <summary>The flow through all these throats. They are solved one by one unless their sum sets the temperature.</summary>
    public Real Solve(Real[] diameters)
    {
        if (_pipeArea is not null || upstream.Heat is not null)
        {
            return SolveTogether(diameters);
        }

        var (viscosity, idealFlux) = GasAt(upstream.Temperature);
        Real flow = 0;
        for (var i = 0; i < diameters.Length; i++)
        {
            var throat = i;
            var diameter = diameters[i];
            var idealReynolds = idealFlux * diameter / viscosity;
            var alpha = Real.Solve(
                meter.Alpha(beta.Value, idealReynolds.Value, throat), guess => meter.Alpha(beta, guess * idealReynolds, throat));
            Remember(diameter, alpha.Value * idealReynolds.Value, alpha.Value, idealFlux.Value);
            flow += alpha * Shape.CircleArea(diameter);
        }

        return flow * idealFlux;
    }

    private Real SolveTogether(Real[] diameters)
    {
        var areas = Array.ConvertAll(diameters, Shape.CircleArea);
        var totalArea = areas.Aggregate((sum, area) => sum + area);
        var areAlike = meter.OwnCalibrations is null && Array.TrueForAll(diameters, diameter => diameter.Value == diameters[0].Value);
        var rounds = areAlike ? 0 : SharingRounds;
        return Real.Solve(meter.Alpha(beta.Value, 1e6) * totalArea * GasAt(upstream.Temperature).IdealFlux, flow =>
        {
            var stagnation = air.Heated(upstream.Temperature, upstream.Heat, flow);
            var (viscosity, idealFlux) = GasAt(_pipeArea is { } area
                ? IdealGas.StaticTemperature(stagnation, flow / area, upstream.Pressure, upstream.GasConstant, air.HeatCapacity)
                : stagnation);
            Real effectiveArea = 0;
            for (var i = 0; i < diameters.Length; i++)
            {
                var reynolds = flow * (diameters[i] / totalArea) / viscosity;
                for (var round = 0; round < rounds; round++)
                {
                    reynolds = meter.Alpha(beta, reynolds, i) * (idealFlux * diameters[i] / viscosity);
                }

                var alpha = meter.Alpha(beta, reynolds, i);
                Remember(diameters[i], reynolds.Value, alpha.Value, idealFlux.Value);
                effectiveArea += alpha * areas[i];
            }

            return effectiveArea * idealFlux;
        });
    }

    /// <summary>The viscosity, and the mass flux that a throat with α = 1 would pass.</summary>
    private (Real Viscosity, Real IdealFlux) GasAt(Real temperature)
    {
        var theta = temperature * _cooling;
        var density = IdealGas.Density(upstream.Pressure, upstream.GasConstant, theta);
        Temperature = theta.Value;
        Density = density.Value;
        return (upstream.Viscosity ?? air.Viscosity(theta), MassFlow(factor, density, dp));
    }

    private void Remember(Real diameter, double reynolds, double alpha, double idealFlux) =>
        _smallest = diameter.Value > _smallest.Throat ? _smallest : (diameter.Value, reynolds, alpha, alpha * idealFlux);
}
