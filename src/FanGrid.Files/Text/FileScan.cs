using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace FanGrid.Files;

/// <summary>What one pass over the bytes of a file shows.</summary>
/// <param name="Sha256">The hash of the bytes.</param>
/// <param name="Start">The first bytes, which name the kind of file.</param>
/// <param name="Encodings">What they say of the encoding.</param>
internal sealed record FileScan(byte[] Sha256, byte[] Start, EncodingDetector Encodings)
{
    private const int PieceBytes = 1 << 18;

    /// <summary>The number of bytes. A logger may append more later; those are not read.</summary>
    public long Length { get; private init; }

    public bool IsWorkbook => Start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static FileScan Of(Stream stream)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var encodings = new EncodingDetector();
        var buffer = ArrayPool<byte>.Shared.Rent(PieceBytes);
        byte[]? start = null;
        long total = 0;
        for (int kept = 0, length = buffer.Length; length == buffer.Length;)
        {
            length = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            start ??= buffer[..Math.Min(length, 8)];

            // Cut after an ASCII byte, so that no UTF-8 character is split between two pieces.
            var end = length == buffer.Length && buffer.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)'9') is >= 0 and var last
                ? last + 1
                : length;
            hash.AppendData(buffer, 0, end);
            encodings.Add(buffer.AsSpan(0, end));
            buffer.AsSpan(end..length).CopyTo(buffer);
            kept = length - end;
            total = total + end;
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return new FileScan(hash.GetHashAndReset(), start!, encodings) { Length = total };
    }

    /// <summary>The hash of a campaign's inputs. It depends on no name, so files on disk and their upload have the same one.</summary>
    public static string InputsSha256(CampaignText text, ReadOnlySpan<byte> readingsSha256) => Convert.ToHexStringLower(SHA256.HashData(
        [.. SHA256.HashData(Encoding.UTF8.GetBytes(text.Campaign)), .. SHA256.HashData(Encoding.UTF8.GetBytes(text.Rig ?? "")),
            .. readingsSha256]));
}
