using System.Buffers;
using System.Numerics;
using System.Runtime.Intrinsics;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>
/// Splits UTF-8 text into rows and cells. A quote counts only at the start of a cell, so the inch mark in a remark
/// (<c>12" duct</c>) cannot swallow the rows below it, as it does in the usual CSV libraries.
/// </summary>
internal sealed class DelimitedRows(Stream text, byte separator, string file, bool hasQuotes = true) : RowSource
{
    private const byte Quote = (byte)'"';
    private const int Incomplete = -1;

    /// <summary>Spare bytes at the end of the buffer, so that a vector may be loaded anywhere in the text.</summary>
    private const int Slack = 16;

    private readonly ArrayBufferWriter<byte> _unquoted = new();
    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
    private int _position;
    private int _length;
    private bool _atEnd;
    private long _line = 1;
    private int _linesInQuotes;

    public override bool MoveNext()
    {
        while (_position < _length || !_atEnd)
        {
            var end = Split();
            if (end - _position > Limits.LineBytes)
            {
                throw LineTooLong();
            }

            // A carriage return at the end of the buffer may be half of a line end.
            if (end != Incomplete && (end + 1 < _length || _atEnd))
            {
                _position = Math.Min(_length, end + (_buffer[end] == '\r' && end + 1 < _length && _buffer[end + 1] == '\n' ? 2 : 1));
                _line += 1 + _linesInQuotes;
                return Current.Width <= Limits.TableWidth ? true : throw Refusal.TooWide(file, Current.Number);
            }

            Refill();
        }

        return false;
    }

    public override void Dispose()
    {
        text.Dispose();
        if (_buffer.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = [];
        }
    }

    /// <summary>Fills the row and returns where its line end is.</summary>
    private int Split()
    {
        var bytes = _buffer;
        var length = _length;
        var cellStart = _position;
        var count = 0;
        var hasSpaces = false;
        var cells = Current.Room(1);
        _linesInQuotes = 0;
        for (var offset = cellStart; offset < length; offset += Vector128<byte>.Count)
        {
            // Line ends and spaces all sort below the quote, so one comparison finds them.
            var chunk = Vector128.Create(bytes, offset);
            var marks = Vector128.Equals(chunk, Vector128.Create(separator)) | Vector128.LessThanOrEqual(chunk, Vector128.Create(Quote));
            if (count + Vector128<byte>.Count >= cells.Length)
            {
                cells = Current.Room(count + Vector128<byte>.Count + 1);
            }

            for (var bits = marks.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
            {
                var at = offset + BitOperations.TrailingZeroCount(bits);
                var mark = at < length ? bytes[at] : 0;
                if (mark == separator)
                {
                    cells[count++] = new(cellStart, at - cellStart, false);
                    cellStart = at + 1;
                }
                else if (mark is '\n' or '\r')
                {
                    cells[count] = new(cellStart, at - cellStart, false);
                    Current.SetSlices(_line, bytes, count + 1, hasSpaces);
                    return at;
                }
                else if (mark == Quote && hasQuotes)
                {
                    return SplitQuoted();
                }
                else
                {
                    hasSpaces = true;
                }
            }
        }

        cells[count] = new(cellStart, length - cellStart, false);
        Current.SetSlices(_line, bytes, count + 1, hasSpaces);
        return _atEnd ? length : Incomplete;
    }

    private int SplitQuoted()
    {
        Current.Start(_line);
        var rest = _buffer.AsSpan(_position, _length - _position);
        while (true)
        {
            _unquoted.ResetWrittenCount();
            if (rest.TrimStart((byte)' ') is [Quote, .. var inside])
            {
                rest = inside;
                if (!Unquote(ref rest))
                {
                    return _atEnd ? throw UnclosedQuote() : Incomplete;
                }
            }

            var end = rest.IndexOfAny(separator, (byte)'\n', (byte)'\r');
            _unquoted.Write(end < 0 ? rest : rest[..end]);
            Current.Append(_unquoted.WrittenSpan);
            if (end < 0)
            {
                return _atEnd ? _length : Incomplete;
            }

            if (rest[end] != separator)
            {
                return _length - rest.Length + end;
            }

            rest = rest[(end + 1)..];
        }
    }

    private bool Unquote(ref Span<byte> rest)
    {
        while (rest.IndexOf(Quote) is var close and >= 0)
        {
            var isDoubled = close + 1 < rest.Length && rest[close + 1] == Quote;
            _unquoted.Write(rest[..(isDoubled ? close + 1 : close)]);
            rest = rest[(isDoubled ? close + 2 : close + 1)..];
            if (!isDoubled)
            {
                var cell = _unquoted.WrittenSpan;
                var breaks = Math.Max(cell.Count((byte)'\n'), cell.Count((byte)'\r'));
                _linesInQuotes += breaks;
                return breaks > 0 && HoldsReadings(cell) ? throw UnclosedQuote() : true;
            }
        }

        return false;
    }

    /// <summary>
    /// A remark may have several lines, but not a run of numbers between separators: that is a row between two stray quotes.
    /// </summary>
    private bool HoldsReadings(ReadOnlySpan<byte> cell)
    {
        var numbers = 0;
        for (var i = 1; i < cell.Length; i++)
        {
            numbers += cell[i - 1] == separator && char.IsAsciiDigit((char)cell[i]) ? 1 : 0;
        }

        return numbers >= 4;
    }

    private void Refill()
    {
        var kept = _length - _position;
        if (kept > Limits.LineBytes + 1)
        {
            throw LineTooLong();
        }

        var previous = _buffer;
        if (kept > _buffer.Length / 2)
        {
            _buffer = ArrayPool<byte>.Shared.Rent(2 * _buffer.Length);
        }

        previous.AsSpan(_position, kept).CopyTo(_buffer);
        if (previous != _buffer)
        {
            ArrayPool<byte>.Shared.Return(previous);
        }

        var free = _buffer.AsSpan(kept..^Slack);
        var read = text.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
        _position = 0;
        _length = kept + read;
        _atEnd = read < free.Length;
    }

    private InputException LineTooLong() => Refusal.At(
        file, _line,
        Phrase.Of("table.line_too_long"));

    private InputException UnclosedQuote() => Refusal.At(
        file, _line,
        Phrase.Of("table.open_quote"));
}
