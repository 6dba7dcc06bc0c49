using System.Net;
using System.Net.Sockets;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime.RealTime;

namespace AdrcPlc.Ads.Target;

/// <summary>Serves a simulated target over TCP, with a thread for each client.</summary>
internal sealed class TargetServer : IDisposable
{
    public const int MostClients = 64;

    private const int SendTimeoutMilliseconds = 5_000;

    private static readonly TimeSpan NotificationPeriod = TimeSpan.FromMilliseconds(5);

    private readonly Dictionary<Socket, Thread> _clients = [];
    private readonly SimulatedTarget _target;
    private readonly Socket _listener;
    private readonly Thread _acceptor;

    /// <exception cref="SocketException">The address is taken, or is not this PC's.</exception>
    public TargetServer(SimulatedTarget target, IPEndPoint address)
    {
        _target = target;
        _listener = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            _listener.Bind(address);
            _listener.Listen();
        }
        catch (SocketException)
        {
            _listener.Dispose();
            throw;
        }

        Address = (IPEndPoint)_listener.LocalEndPoint!;
        _acceptor = new Thread(Accept) { IsBackground = true, Name = "adrcplc listener" };
        _acceptor.Start();
    }

    public IPEndPoint Address { get; }

    public void DropClients()
    {
        KeyValuePair<Socket, Thread>[] clients;
        lock (_clients)
            clients = [.. _clients];
        foreach (var (socket, thread) in clients)
        {
            socket.Dispose();
            thread.Join();
        }
    }

    public void Dispose()
    {
        _listener.Dispose();
        _acceptor.Join();
        DropClients();
    }

    private static bool IsEnd(Exception e) => e is SocketException or ObjectDisposedException;

    private void Accept()
    {
        for (var number = 0; !_listener.SafeHandle.IsClosed; number++)
        {
            try
            {
                Admit(_listener.Accept(), number);
            }
            catch (Exception e) when (IsEnd(e))
            {
                // Either the listener is closed, or one client has gone before it was taken.
                Thread.Sleep(NotificationPeriod);
            }
        }
    }

    private void Admit(Socket socket, int number)
    {
        lock (_clients)
        {
            if (_clients.Count == MostClients)
            {
                socket.Dispose();
                return;
            }

            _clients[socket] = new Thread(() => Serve(socket, number)) { IsBackground = true, Name = "adrcplc client" };
            _clients[socket].Start();
        }
    }

    private void Serve(Socket socket, int number)
    {
        try
        {
            (socket.NoDelay, socket.SendTimeout) = (true, SendTimeoutMilliseconds);
            Converse(socket, new TargetConnection(_target, number));
        }
        catch (Exception e) when (IsEnd(e))
        {
            // The client has gone, or has been dropped.
        }
        finally
        {
            socket.Dispose();
            lock (_clients)
                _clients.Remove(socket);
        }
    }

    private void Converse(Socket socket, TargetConnection connection)
    {
        var frames = new PacketWriter();
        while (!connection.IsOver)
        {
            if (connection.HasSubscriptions && !socket.Poll(NotificationPeriod, SelectMode.SelectRead))
            {
                // Only after a pause: clients drop a first sample that arrives together with its handle.
                Notify();
                continue;
            }

            var count = socket.Receive(connection.Incoming.Room());
            if (count == 0)
                return;

            Notify();
            connection.Incoming.Received(count);
            while (ServeNext())
                socket.Send(frames.Written);
        }

        bool ServeNext()
        {
            lock (_target.Gate)
                return connection.ServeNext(frames.Clear());
        }

        void Notify()
        {
            if (!connection.HasSubscriptions)
                return;

            lock (_target.Gate)
                connection.Notify(SystemClock.Best.Now, frames.Clear());
            socket.Send(frames.Written);
        }
    }
}
