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
            throw Refusals.Invalid(Phrase.Of("serve.no_address", address));
        }
        catch (SocketException error)
        {
            return asked is null ? Bind(address, 0) : throw Refusals.Invalid(Phrase.Of("serve.port_taken", option, asked, error.Message));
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
