using System.Net;
using System.Net.Sockets;

namespace FanGrid.Testing;

/// <summary>Forwards one loopback port to another, and hangs up on a caller who sends the forbidden bytes.</summary>
internal sealed class LoopbackRelay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, LoopbackPort.Next());
    private readonly int _target;
    private readonly byte[]? _forbidden;
    private int _hangUps;

    public LoopbackRelay(int target, byte[]? forbidden = null)
    {
        _target = target;
        _forbidden = forbidden;
        _listener.Start();
        _ = AcceptAsync();
    }

    public string Address => _listener.LocalEndpoint.ToString()!;

    public int HangUps => _hangUps;

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task RelayAsync(TcpClient caller)
    {
        using (caller)
        using (var server = new TcpClient())
        {
            await server.ConnectAsync(IPAddress.Loopback, _target);
            await Task.WhenAny(server.GetStream().CopyToAsync(caller.GetStream()), ForwardAsync(caller.GetStream(), server.GetStream()));
        }
    }

    private async Task ForwardAsync(Stream from, Stream to)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer) is > 0 and var length)
        {
            if (_forbidden is not null && buffer.AsSpan(0, length).IndexOf(_forbidden) >= 0)
            {
                Interlocked.Increment(ref _hangUps);
                return;
            }

            await to.WriteAsync(buffer.AsMemory(0, length));
        }
    }
}
