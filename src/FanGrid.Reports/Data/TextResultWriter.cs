namespace FanGrid.Reports;

/// <summary>A format that is a head, the text of each block, and a tail.</summary>
internal abstract class TextResultWriter(Stream output) : ResultWriter
{
    private bool _hasBegun;

    public sealed override async ValueTask WriteAsync(RenderedBlock block, CancellationToken cancellation = default)
    {
        using var bytes = block.Bytes!;
        if (bytes.Written.Length > 0)
        {
            await SendAsync(_hasBegun ? WriteJoint : WriteHead, cancellation);
            _hasBegun = true;
            await output.WriteAsync(bytes.Written, cancellation);
        }
    }

    public sealed override async ValueTask FinishAsync(Conclusion conclusion, CancellationToken cancellation = default)
    {
        if (!_hasBegun)
        {
            await SendAsync(WriteHead, cancellation);
        }

        await SendAsync(bytes => WriteTail(bytes, conclusion), cancellation);
        await output.FlushAsync(cancellation);
    }

    protected abstract void WriteHead(PooledBytes bytes);

    /// <summary>What stands between two blocks.</summary>
    protected virtual void WriteJoint(PooledBytes bytes)
    {
    }

    protected virtual void WriteTail(PooledBytes bytes, Conclusion conclusion)
    {
    }

    private async ValueTask SendAsync(Action<PooledBytes> write, CancellationToken cancellation)
    {
        using var bytes = new PooledBytes(4096);
        write(bytes);
        await output.WriteAsync(bytes.Written, cancellation);
    }
}
