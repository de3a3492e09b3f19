using System.Runtime.InteropServices;
using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A drawn curve with the error of interpolating, which adds to its uncertainty and leaves its values alone.</summary>
/// <param name="drawn">The curve through the points, or fitted to them.</param>
/// <param name="error">The size of the error at each flow.</param>
/// <param name="offsetError">A unit error for the offset. All curves of a view share it, since their offsets have known signs.</param>
/// <param name="doubtError">A unit error for the doubt.</param>
internal sealed class UncertainCurve(ICurve drawn, InterpolationError error, Real offsetError, Real doubtError) : ICurve
{
    /// <summary>The name of this component in a budget.</summary>
    public const string Component = "interpolation";

    /// <summary>The efficiencies ask again for each flow at which this curve is drawn.</summary>
    private readonly Dictionary<double, Real> _sampled = [];

    /// <summary>An input of 0 with a standard uncertainty of 1.</summary>
    public static Real UnitError(Measurement measurement) => measurement.Input(Component, 0, 1);

    public Real At(Real flow)
    {
        if (flow.Tape is not null)
        {
            return drawn.At(flow) + ErrorAt(flow.Value);
        }

        ref var value = ref CollectionsMarshal.GetValueRefOrAddDefault(_sampled, flow.Value, out var isKnown);
        return isKnown ? value : value = drawn.At(flow) + ErrorAt(flow.Value);
    }

    /// <summary>
    /// The error keeps the size that it has at the estimates: the points move from trial to trial, and it moves with them.
    /// </summary>
    public Real InAnyTrialAt(Real flow) => drawn.InAnyTrialAt(flow) + ErrorAt(flow.Value);

    public double ValueAt(double flow) => drawn.ValueAt(flow);

    private Real ErrorAt(double flow)
    {
        var (offset, doubt) = error.At(flow);
        return offset * offsetError + doubt * doubtError;
    }
}
