using System.Net;
using System.Net.Sockets;

namespace FanGrid.Server;

/// <summary>Tries a silo's ports before Orleans does, whose own error is a page long.</summary>
internal static class Ports
{
    public static int Choose(IPAddress address, int? asked, int usual, string option)
    {
        try
        {
            return Bind(address, asked ?? usual);
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressNotAvailable)
        {
            throw Refusals.Invalid($"--advertise {address}: this machine has no such address. Give one of its own.");
        }
        catch (SocketException error)
        {
            return asked is null ? Bind(address, 0) : throw Refusals.Invalid($"{option} {asked}: {error.Message}. Choose another port.");
        }
    }

    private static int Bind(IPAddress address, int port)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(address, port));
        socket.Listen();
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }
}
