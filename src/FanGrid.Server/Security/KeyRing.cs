using System.Security.Cryptography;
using System.Text;

namespace FanGrid.Server;

/// <summary>The keys that the service accepts, from lines such as <c>admin=KEY</c>, <c>read=KEY</c> and <c>write:rig-a2=KEY</c>.</summary>
internal sealed class KeyRing
{
    private const int ShortestKey = 16;

    // Digests are all of one length, so comparing them gives away neither a key nor how long it is.
    private readonly List<(byte[] Digest, Caller Caller)> _keys = [];

    public bool IsEmpty => _keys.Count == 0;

    /// <exception cref="FanGridException">An entry is wrong. The message gives its number and never its text.</exception>
    public static KeyRing Parse(string? text)
    {
        var ring = new KeyRing();
        var entries = (text ?? "").Split('\n', StringSplitOptions.TrimEntries).Where(line => !line.StartsWith('#'))
            .SelectMany(line => line.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        foreach (var (index, entry) in entries.Index())
        {
            if (entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [var role, var key] || CallerOf(role) is not { } caller)
            {
                throw Refusals.Invalid(Phrase.Of("serve.key_without_role", index + 1));
            }

            if (key.Length < ShortestKey || ring.Find(key) is not null)
            {
                throw Refusals.Invalid(
                    Phrase.Of("serve.weak_key", index + 1, ShortestKey));
            }

            ring._keys.Add((Digest(key), caller));
        }

        // An empty file must not leave open a service that was meant to be locked.
        return text is not null && ring.IsEmpty ? throw Refusals.Invalid(Phrase.Of("serve.no_keys")) : ring;
    }

    public Caller? Find(string key) => Match(Digest(key), digest => digest);

    /// <summary>
    /// What a browser keeps in place of a key: an end, signed with the key, so any silo can check it. Null for a wrong key.
    /// </summary>
    public string? IssuePass(string key, DateTimeOffset until) => Find(key) is null ? null : Pass(Digest(key), until.ToUnixTimeSeconds());

    public Caller? FindByPass(string? pass, DateTimeOffset now) =>
        long.TryParse(pass?.Split('.')[0], out var until) && until > now.ToUnixTimeSeconds()
            ? Match(Digest(pass!), digest => Digest(Pass(digest, until)))
            : null;

    private Caller? Match(byte[] shown, Func<byte[], byte[]> expectedFor)
    {
        Caller? found = null;
        foreach (var known in _keys)
        {
            found = CryptographicOperations.FixedTimeEquals(shown, expectedFor(known.Digest)) ? known.Caller : found;
        }

        return found;
    }

    private static string Pass(byte[] digest, long until) =>
        $"{until}.{Convert.ToHexString(HMACSHA256.HashData(digest, Encoding.UTF8.GetBytes($"pass until {until}")))}";

    private static Caller? CallerOf(string role) => role.Split(':', 2) switch
    {
        ["admin"] => Caller.Admin,
        ["read"] => new Caller(Right.Read),
        ["write", { Length: > 0 } rig] => new Caller(Right.Write, rig),
        _ => null,
    };

    private static byte[] Digest(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
