using System.Runtime.InteropServices;

namespace FanGrid.Metrology;

/// <summary>Aligned memory for blocks: each holds one quantity over a batch of trials.</summary>
internal sealed unsafe class Block(int count) : IDisposable
{
    /// <summary>Few enough that a formula's working values stay in the first-level cache. Changing it changes the random draws.</summary>
    public const int Trials = 128;

    private readonly double* _memory = (double*)NativeMemory.AlignedAlloc((nuint)Math.Max(1, count) * Trials * sizeof(double), 64);

    public double* this[int index] => _memory + (nint)index * Trials;

    public void CopyTo(Block target, int first, int blocks) =>
        new Span<double>(this[first], blocks * Trials).CopyTo(new Span<double>(target[first], blocks * Trials));

    public void Dispose() => NativeMemory.AlignedFree(_memory);
}
