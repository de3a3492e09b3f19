using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Lane = System.Numerics.Vector<double>;

namespace FanGrid.Metrology;

/// <summary>Counts blocks of trials into a <see cref="TrialTally"/>.</summary>
internal sealed unsafe class TallyCounter : IDisposable
{
    /// <summary>Sums run in this many columns, trial i in column i mod 8, so that their rounding is the same at every SIMD width.</summary>
    public const int Columns = 8;

    // Where the columns of each running figure start.
    private const int Sums = 0, Squares = Columns, Minima = 2 * Columns, Maxima = 3 * Columns;

    // Failed trials go to one more bin beyond the last.
    private const int FailedBin = BinScale.Bins;

    private readonly BinScale _scale;
    private readonly double[] _figures = new double[4 * Columns];
    private readonly int[] _counts = ArrayPool<int>.Shared.Rent(BinScale.Bins + 1);

    public TallyCounter(BinScale scale)
    {
        _scale = scale;
        _counts.AsSpan(0, BinScale.Bins + 1).Clear();
        _figures.AsSpan(Minima, Columns).Fill(double.PositiveInfinity);
        _figures.AsSpan(Maxima, Columns).Fill(double.NegativeInfinity);
    }

    /// <summary>Counts a block, and leaves in its place the distances from the centre, with 0 for a failed trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void Add(double* block)
    {
        var bins = stackalloc long[Block.Trials];
        Lane centre = new(_scale.Centre), perSpread = new(1 / _scale.Spread);
        fixed (double* figures = _figures)
        {
            for (var column = 0; column < Columns; column += Lane.Count)
            {
                var own = figures + column;
                Lane sum = Vector.Load(own + Sums), squares = Vector.Load(own + Squares), min = Vector.Load(own + Minima),
                    max = Vector.Load(own + Maxima);
                for (nint i = column; i < Block.Trials; i += Columns)
                {
                    var distance = (Vector.Load(block + i) - centre) * perSpread;

                    // Beyond 1e100 a square would overflow the sums; no real result lies there.
                    var good = Vector.LessThan(Vector.Abs(distance), new Lane(1e100));
                    if (Vector.AllWhereAllBitsSet(good))
                    {
                        min = Vector.MinNative(min, distance);
                        max = Vector.MaxNative(max, distance);
                        BinScale.BinOf(distance).Store(bins + i);
                    }
                    else
                    {
                        min = Vector.MinNative(min, Vector.ConditionalSelect(good, distance, min));
                        max = Vector.MaxNative(max, Vector.ConditionalSelect(good, distance, max));
                        distance &= Vector.AsVectorDouble(good);
                        Vector.ConditionalSelect(good, BinScale.BinOf(distance), new Vector<long>(FailedBin)).Store(bins + i);
                    }

                    sum += distance;
                    squares = Vector.FusedMultiplyAdd(distance, distance, squares);
                    distance.Store(block + i);
                }

                sum.Store(own + Sums);
                squares.Store(own + Squares);
                min.Store(own + Minima);
                max.Store(own + Maxima);
            }
        }

        fixed (int* counts = _counts)
        {
            for (nint i = 0; i < Block.Trials; i += 4)
            {
                counts[bins[i]]++;
                counts[bins[i + 1]]++;
                counts[bins[i + 2]]++;
                counts[bins[i + 3]]++;
            }
        }
    }

    public TrialTally ToTally()
    {
        var counts = _counts.AsSpan(0, BinScale.Bins);
        var first = counts.IndexOfAnyExcept(0);
        var tally = new TrialTally();
        if (first < 0)
        {
            return tally;
        }

        var used = counts[first..(counts.LastIndexOfAnyExcept(0) + 1)];
        var wide = new long[used.Length];
        long total = 0;
        for (var i = 0; i < wide.Length; i++)
        {
            total += wide[i] = used[i];
        }

        tally.FirstBin = first;
        tally.Counts = wide;
        tally.Count = total;
        for (var column = 0; column < Columns; column++)
        {
            tally.Sum += _figures[Sums + column];
            tally.SumOfSquares += _figures[Squares + column];
            tally.Min = Math.Min(tally.Min, _figures[Minima + column] + 0.0);
            tally.Max = Math.Max(tally.Max, _figures[Maxima + column] + 0.0);
        }

        return tally;
    }

    /// <summary>Adds the products of two blocks to <see cref="Columns"/> running sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProducts(double* first, double* second, Span<double> sums)
    {
        for (var column = 0; column < Columns; column += Lane.Count)
        {
            var sum = Lane.Zero;
            for (nint i = column; i < Block.Trials; i += Columns)
            {
                sum = Vector.FusedMultiplyAdd(Vector.Load(first + i), Vector.Load(second + i), sum);
            }

            (sum + new Lane(sums[column..])).CopyTo(sums[column..]);
        }
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(_counts);
}
