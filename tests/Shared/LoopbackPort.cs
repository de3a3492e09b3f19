using System.Net;
using System.Net.Sockets;

namespace FanGrid.Testing;

/// <summary>Ports for servers that tests start. They lie below the ephemeral range, so none is taken while its server restarts.</summary>
internal static class LoopbackPort
{
    private const int First = 12000;
    private const int Range = 10000;

    private static int _handedOut = Random.Shared.Next(Range);

    /// <summary>The first of so many free ports in a row.</summary>
    public static int Next(int count = 1)
    {
        while (true)
        {
            var first = First + (Interlocked.Add(ref _handedOut, count) - count) % Range;
            if (Enumerable.Range(first, count).All(IsFree))
            {
                return first;
            }
        }
    }

    private static bool IsFree(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
