using System.Net;
using System.Net.Sockets;

namespace FanGrid.Testing;

/// <summary>Ports for servers that tests start. They lie below the ephemeral range, so none is taken while its server restarts.</summary>
internal static class LoopbackPort
{
    private const int First = 12000;
    private const int Count = 17000;

    private static int last = Random.Shared.Next(Count);

    public static int Next()
    {
        while (true)
        {
            var port = First + Interlocked.Increment(ref last) % Count;
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // In use: try the next.
            }
        }
    }
}
