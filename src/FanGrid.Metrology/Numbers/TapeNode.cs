using System.Runtime.CompilerServices;

namespace FanGrid.Metrology;

/// <summary>A place on a tape. Each is made once, and serves again after the tape is cleared.</summary>
internal sealed class TapeNode(Tape tape, int index)
{
    public Tape Tape => tape;

    public int Index => index;

    /// <summary>The index of another node, which must be on the same tape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Beside(TapeNode other)
    {
        if (other.Tape != tape)
        {
            Tape.ThrowForeign();
        }

        return other.Index;
    }
}
