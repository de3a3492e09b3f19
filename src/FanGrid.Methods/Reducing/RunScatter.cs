using FanGrid.Metrology;
using MathNet.Numerics.Distributions;

namespace FanGrid.Methods;

/// <summary>The scatter between runs that their own uncertainties do not explain: a Type A component of their mean (JCGM 100, H.5).</summary>
internal sealed class RunScatter
{
    /// <summary>The name of this component in a budget.</summary>
    public const string Component = "run_scatter";

    private readonly int _runs;
    private readonly double _observed;
    private readonly double _explained;

    /// <param name="deviations">Each run less the mean of the runs. Errors that the runs share have cancelled in these.</param>
    public RunScatter(Estimate[] deviations)
    {
        _runs = deviations.Length;
        _observed = deviations.Sum(deviation => deviation.Value * deviation.Value);
        _explained = deviations.Sum(deviation => deviation.StandardUncertainty * deviation.StandardUncertainty);
    }

    /// <summary>The standard deviation of the runs.</summary>
    public double Deviation => Math.Sqrt(_observed / (_runs - 1));

    /// <summary>True where chance would give so much scatter less than once in twenty tests.</summary>
    public bool IsSignificant => _runs > 1 && _observed * (_runs - 1) > _explained * ChiSquared.InvCDF(_runs - 1, 0.95);

    /// <summary>
    /// An input of 0 with u² = (Σd² − Σu²(d))/(n·(n − 1)) and n − 1 degrees of freedom. It is a plain 0 where nothing is left,
    /// or where chance explains the excess and it would raise the mean's u by less than 1 %.
    /// </summary>
    public Real Error(Measurement measurement, Estimate mean)
    {
        var variance = _runs > 1 ? (_observed - _explained) / (_runs * (_runs - 1.0)) : 0;
        var matters = variance > 0.02 * mean.StandardUncertainty * mean.StandardUncertainty;
        return matters || (variance > Math.Pow(1e-9 * mean.Value, 2) && IsSignificant)
            ? measurement.Input(Component, 0, Math.Sqrt(variance), Distribution.StudentT, _runs - 1)
            : 0;
    }
}
