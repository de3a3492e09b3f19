using FanGrid.Metrology;
using MathNet.Numerics.Distributions;

namespace FanGrid.Methods;

/// <summary>
/// The scatter between runs that their own uncertainties do not explain: a Type A component of their mean (JCGM 100, H.5).
/// </summary>
internal sealed class RunScatter
{
    /// <summary>The name of this component in a budget.</summary>
    public const string Component = "run_scatter";

    private readonly int _degreesOfFreedom;
    private readonly double _observed;
    private readonly double _explained;

    /// <param name="deviations">Each run less the mean of the runs. Errors that the runs share have cancelled in these.</param>
    /// <param name="means">How many means they are taken from; the scatter about all of them is pooled.</param>
    public RunScatter(Estimate[] deviations, int means = 1)
    {
        _degreesOfFreedom = deviations.Length - means;
        _observed = deviations.Sum(deviation => deviation.Value * deviation.Value);
        _explained = deviations.Sum(deviation => deviation.StandardUncertainty * deviation.StandardUncertainty);
    }

    /// <summary>The standard deviation of the runs.</summary>
    public double Deviation => Math.Sqrt(_observed / _degreesOfFreedom);

    /// <summary>True where chance would give so much scatter less than once in twenty tests.</summary>
    public bool IsSignificant =>
        _degreesOfFreedom > 0 && _observed * _degreesOfFreedom > _explained * ChiSquared.InvCDF(_degreesOfFreedom, 0.95);

    /// <summary>
    /// An input of 0 with u² = (Σd² − Σu²(d))/(ν·n) for a mean of n runs, and ν degrees of freedom. It is a plain 0 where nothing is left,
    /// or where chance explains the excess and it would raise the mean's u by less than 1 %.
    /// </summary>
    public Real Error(Measurement measurement, Estimate mean, int runs)
    {
        var variance = _degreesOfFreedom > 0 ? (_observed - _explained) / _degreesOfFreedom / runs : 0;
        var matters = variance > 0.02 * mean.StandardUncertainty * mean.StandardUncertainty;
        return matters || (variance > 1e-18 * mean.Value * mean.Value && IsSignificant)
            ? measurement.Input(Component, 0, Math.Sqrt(variance), Distribution.StudentT, _degreesOfFreedom)
            : 0;
    }
}
