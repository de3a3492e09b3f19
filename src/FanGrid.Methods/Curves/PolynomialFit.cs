using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// A least-squares polynomial, each point weighted by 1/u². It is solved in <see cref="Real"/> and not by a library, so that
/// the errors of the flows and of the values both pass through the fit.
/// </summary>
internal sealed class PolynomialFit : ICurve
{
    private readonly double _middle;
    private readonly double _halfWidth;
    private readonly Real[] _coefficients;

    /// <summary>More points than the degree, by rising x.</summary>
    public PolynomialFit(Real[] x, Real[] y, double[] uncertainties, int degree)
    {
        // On −1…1 the normal equations of a low degree lose few digits.
        _middle = (x[^1].Value + x[0].Value) / 2;
        _halfWidth = (x[^1].Value - x[0].Value) / 2;

        // An exact point, such as the efficiency at shut-off, weighs as much as the best of the others.
        var least = uncertainties.Where(u => u > 0).DefaultIfEmpty(1).Min();
        var size = degree + 1;
        Real[] moments = [.. Enumerable.Repeat<Real>(0, 2 * size - 1)], right = [.. Enumerable.Repeat<Real>(0, size)];
        for (var i = 0; i < x.Length; i++)
        {
            var scaled = Scale(x[i]);
            var power = Real.Square(least / Math.Max(least, uncertainties[i]));
            for (var k = 0; k < moments.Length; k++, power *= scaled)
            {
                moments[k] += power;
                if (k < size)
                {
                    right[k] += power * y[i];
                }
            }
        }

        _coefficients = Eliminate([.. Enumerable.Range(0, size).Select(row => moments[row..(row + size)])], right);
    }

    public Real At(Real flow) => Polynomial.At(_coefficients, Scale(flow));

    public Real InAnyTrialAt(Real flow) => At(flow);

    public double ValueAt(double flow) => Polynomial.ValueAt(_coefficients, Scale(flow).Value);

    /// <summary>Gauss–Jordan elimination; a positive definite matrix needs no pivoting.</summary>
    private static Real[] Eliminate(Real[][] matrix, Real[] right)
    {
        for (var pivot = 0; pivot < right.Length; pivot++)
        {
            foreach (var row in Enumerable.Range(0, right.Length).Where(row => row != pivot))
            {
                var factor = matrix[row][pivot] / matrix[pivot][pivot];
                right[row] -= factor * right[pivot];
                for (var column = pivot + 1; column < right.Length; column++)
                {
                    matrix[row][column] -= factor * matrix[pivot][column];
                }
            }
        }

        return [.. right.Select((value, row) => value / matrix[row][row])];
    }

    private Real Scale(Real flow) => (flow - _middle) / _halfWidth;
}
