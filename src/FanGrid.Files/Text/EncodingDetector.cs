using System.Text;
using System.Text.Unicode;

namespace FanGrid.Files;

/// <summary>Finds the encoding of a text file from all of its bytes, fed in pieces.</summary>
internal sealed class EncodingDetector
{
    private const int SampleBytes = 1 << 16;

    private readonly List<byte> _sample = [];
    private Encoding? _marked;
    private bool _started;
    private bool _isUtf8 = true;

    /// <summary>Bytes of the byte-order mark, which are not text.</summary>
    public int MarkLength { get; private set; }

    /// <summary>The file has zero bytes that no Unicode encoding explains.</summary>
    public bool IsBinary { get; private set; }

    /// <summary>The file has no mark and is not UTF-8, so <see cref="Result"/> is a judgement.</summary>
    public bool IsGuess => _marked is null && !_isUtf8;

    /// <summary>The encoding, or null where the bytes fit none that can be told apart.</summary>
    public Encoding? Result => this switch
    {
        { IsBinary: true } => null,
        { IsGuess: true } => LegacyEncoding.Guess([.. _sample]),
        { _marked: UTF8Encoding, _isUtf8: false } => null,
        _ => _marked ?? Encoding.UTF8,
    };

    /// <summary>An encoding by its usual name, such as gbk or windows-1256.</summary>
    public static Encoding? Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? Array.Find(Encoding.GetEncodings(), known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding();

    /// <summary>Adds the next piece. No UTF-8 character may be split between pieces.</summary>
    public void Add(ReadOnlySpan<byte> piece)
    {
        if (!_started)
        {
            _started = true;
            (_marked, MarkLength) = FromStart(piece);
            IsBinary = _marked is null && piece[..Math.Min(piece.Length, 512)].TrimEnd((byte)0).Contains((byte)0);
        }

        if (_marked is not (null or UTF8Encoding) || Ascii.IsValid(piece))
        {
            return;
        }

        _isUtf8 &= Utf8.IsValid(piece);
        while (_sample.Count < SampleBytes && piece.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is var start and >= 0)
        {
            piece = piece[start..];
            var end = piece.IndexOfAny((byte)'\n', (byte)'\r') is var lineEnd and >= 0 ? lineEnd + 1 : piece.Length;
            _sample.AddRange(piece[..end]);
            piece = piece[end..];
        }
    }

    private static (Encoding?, int) FromStart(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (UnmarkedUtf16(start[..Math.Min(start.Length, 4096)]), 0),
    };

    /// <summary>Digits and separators in UTF-16 leave a zero in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        if (!start.Contains((byte)0))
        {
            return null;
        }

        int even = 0, odd = 0;
        for (var i = 0; i + 1 < start.Length; i += 2)
        {
            even += start[i] == 0 ? 1 : 0;
            odd += start[i + 1] == 0 ? 1 : 0;
        }

        if (odd > start.Length / 4 && even * 8 < odd)
        {
            return Encoding.Unicode;
        }

        return even > start.Length / 4 && odd * 8 < even ? Encoding.BigEndianUnicode : null;
    }
}
