using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Sizes the nozzle and the buffer of a compressor test (GB/T 15487). All values are in SI units.</summary>
public static class CompressorSizing
{
    /// <summary>The nozzles of Table 5 all have about this diameter ratio.</summary>
    private const double UsualBeta = 0.4;

    /// <summary>The throat of an ISA 1932 nozzle that passes a flow at a differential pressure, by (4).</summary>
    /// <param name="massFlow">The expected mean mass flow.</param>
    /// <param name="differential">A differential pressure that suits the manometer; at most a quarter of
    /// <paramref name="pressure"/>.</param>
    /// <param name="pressure">The absolute pressure before the nozzle.</param>
    /// <param name="temperature">The temperature there.</param>
    /// <param name="gasConstant">The gas constant.</param>
    /// <param name="kappa">The isentropic exponent.</param>
    public static double NozzleDiameter(double massFlow, double differential, double pressure, double temperature,
        double gasConstant = 287.1, double kappa = 1.4)
    {
        RequirePositive(massFlow, differential, temperature, gasConstant, kappa - 1, pressure - differential);
        var coefficients = FlowCoefficient.Isa1932(UsualBeta, 1e6) * Expansibility.Nozzle(differential / pressure, UsualBeta, kappa);
        return Math.Sqrt(massFlow / FlowEquation.MassFlow(
            coefficients * Shape.CircleArea(1), IdealGas.Density(pressure, gasConstant, temperature), differential).Value);
    }

    /// <summary>The volume between a reciprocating compressor and the nozzle that damps its pulsation, by (3).</summary>
    /// <param name="pressure">The mean absolute pressure in the buffer.</param>
    /// <param name="volumeFlow">The mean volume flow at the nozzle's upstream tapping, in m³/s; the standard's m³/h is a misprint.</param>
    /// <param name="hodgsonNumber">From <see cref="IntermittentHodgsonNumber"/> or <see cref="PulsatingHodgsonNumber"/>.</param>
    /// <param name="frequency">The frequency of the pulses.</param>
    /// <param name="pressureDrop">The whole drop from the compressor's outlet to that tapping.</param>
    public static double BufferVolume(double pressure, double volumeFlow, double hodgsonNumber, double frequency, double pressureDrop)
    {
        RequirePositive(pressure, volumeFlow, hodgsonNumber, frequency, pressureDrop);
        return pressure * volumeFlow * hodgsonNumber / (frequency * pressureDrop);
    }

    /// <summary>Table 3, for a single-acting or single-cylinder compressor; linear between its rows.</summary>
    /// <param name="characteristic">The characteristic Z₀/Z of Figure 1, from 0 to 1.</param>
    /// <param name="addedUncertainty">What pulsation may add to the flow's uncertainty: 0.005 or 0.01.</param>
    public static double IntermittentHodgsonNumber(double characteristic, double addedUncertainty) => LookUp(
        [0, 0.2, 0.4, 0.6, 0.8, 1], IsStrict(addedUncertainty)
            ? [0.50, 0.65, 0.95, 1.35, 1.85, 2.5]
            : [0.35, 0.45, 0.65, 0.9, 1.25, 1.70], characteristic);

    /// <summary>Table 4, for a double-acting compressor with several cylinders; linear between its rows.</summary>
    /// <param name="flowRatio">The highest flow of a cycle over the lowest, from 2 to 10.</param>
    /// <param name="addedUncertainty">What pulsation may add to the flow's uncertainty: 0.005 or 0.01.</param>
    public static double PulsatingHodgsonNumber(double flowRatio, double addedUncertainty) => LookUp(
        [2, 3, 4, 6, 8, 10], IsStrict(addedUncertainty)
            ? [0.14, 0.24, 0.30, 0.35, 0.38, 0.40]
            : [0.09, 0.15, 0.19, 0.23, 0.26, 0.27], flowRatio);

    private static bool IsStrict(double addedUncertainty) => addedUncertainty is 0.005 or 0.01
        ? addedUncertainty == 0.005
        : throw new ArgumentOutOfRangeException(nameof(addedUncertainty), addedUncertainty, "The tables are for 0.005 and 0.01 only.");

    private static double LookUp(double[] rows, double[] numbers, double characteristic) =>
        characteristic >= rows[0] && characteristic <= rows[^1]
        ? Interpolation.Linear([.. rows.Zip(numbers)], characteristic).Value
        : throw new ArgumentOutOfRangeException(nameof(characteristic), characteristic, $"The table runs from {rows[0]} to {rows[^1]}.");

    private static void RequirePositive(params double[] values)
    {
        if (!Array.TrueForAll(values, value => value > 0 && double.IsFinite(value)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(values), "Every value must be above zero, with κ above 1 and a differential below its pressure.");
        }
    }
}
