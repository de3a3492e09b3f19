using System.Numerics;
using System.Runtime.CompilerServices;

namespace FanGrid.Metrology;

/// <summary>
/// The uniform numbers of one variate in one shard. Philox turns (seed, variate, shard) into the state of eight
/// xoshiro256+ generators (Blackman and Vigna). Trial i always reads generator i mod 8, whatever the SIMD width.
/// </summary>
internal sealed class RandomStream
{
    private const int Generators = 8;

    private readonly ulong[] _state = new ulong[4 * Generators];

    public RandomStream(ulong seed, ulong identity, uint shard)
    {
        for (var i = 0; i < _state.Length; i += 2)
        {
            var (a, b, c, d) = Philox.Generate(((uint)identity, (uint)(identity >> 32), shard, (uint)i), seed);
            _state[i] = (ulong)a << 32 | b;
            _state[i + 1] = (ulong)c << 32 | d;
        }
    }

    /// <summary>A name's identity, the same in every process (FNV-1a).</summary>
    public static ulong Identify(string name)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var character in name)
        {
            hash = (hash ^ character) * 0x100000001B3;
        }

        return hash;
    }

    /// <summary>Fills a block with numbers strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void FillUniform(double* block)
    {
        var exponentOfOne = Vector.AsVectorUInt64(Vector<double>.One);
        var almostOne = new Vector<double>(1 - 1.1102230246251565e-16);
        fixed (ulong* state = _state)
        {
            for (var lane = 0; lane < Generators; lane += Vector<ulong>.Count)
            {
                var own = state + lane;
                Vector<ulong> a = Vector.Load(own), b = Vector.Load(own + Generators);
                Vector<ulong> c = Vector.Load(own + 2 * Generators), d = Vector.Load(own + 3 * Generators);
                for (nint i = lane; i < Block.Trials; i += Generators)
                {
                    (Vector.AsVectorDouble(((a + d) >>> 12) | exponentOfOne) - almostOne).Store(block + i);
                    var shifted = b << 17;
                    c ^= a;
                    d ^= b;
                    b ^= c;
                    a ^= d;
                    c ^= shifted;
                    d = (d << 45) | (d >>> 19);
                }

                a.Store(own);
                b.Store(own + Generators);
                c.Store(own + 2 * Generators);
                d.Store(own + 3 * Generators);
            }
        }
    }
}
