using System.Runtime.CompilerServices;
using System.Text;

namespace FanGrid.Files;

/// <summary>One row of cells as trimmed UTF-8. A source reuses its row, so keep a <see cref="Copy"/>.</summary>
internal sealed class Row
{
    private byte[] _bytes = [];
    private byte[] _owned = [];
    private int _ownedLength;
    private Cell[] _cells = new Cell[16];

    /// <summary>Where the row is in its file, from 1: the line of a text file, the row of a sheet.</summary>
    public long Number { get; private set; }

    /// <summary>Cells up to the last that is not empty.</summary>
    public int Width { get; private set; }

    /// <summary>Cells, the empty ones at the end included.</summary>
    public int Count { get; private set; }

    public bool IsBlank => Width == 0;

    /// <summary>The cell's text; empty beyond the end of the row.</summary>
    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => column < Width ? _bytes.AsSpan(_cells[column].Start, _cells[column].Length) : default;
    }

    /// <summary>The cell and whatever follows it in the buffer, so that a short cell can be loaded as one word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> From(int column, out int length)
    {
        var cell = column < Width ? _cells[column] : default;
        length = cell.Length;
        return _bytes.AsSpan(cell.Start);
    }

    public string Text(int column) => Encoding.UTF8.GetString(this[column]);

    /// <summary>The text of the cells that are not empty.</summary>
    public IEnumerable<string> Texts() => Enumerable.Range(0, Width).Select(Text).Where(text => text.Length > 0);

    /// <summary>A workbook stored the cell as a number, so its point is a decimal point whatever the text cells use.</summary>
    public bool IsStoredNumber(int column) => column < Width && _cells[column].IsStoredNumber;

    /// <summary>Room for a splitter to write the cells of the next row into.</summary>
    public Span<Cell> Room(int cells)
    {
        if (cells > _cells.Length)
        {
            Array.Resize(ref _cells, 2 * cells);
        }

        return _cells;
    }

    /// <summary>Takes the first <paramref name="count"/> cells of <see cref="Room"/> as slices of <paramref name="buffer"/>.</summary>
    public void SetSlices(long number, byte[] buffer, int count, bool hasSpaces)
    {
        if (!ReferenceEquals(_bytes, buffer))
        {
            _bytes = buffer;
        }

        for (var column = 0; hasSpaces && column < count; column++)
        {
            _cells[column] = Trimmed(_cells[column]);
        }

        var width = count;
        while (width > 0 && _cells[width - 1].Length == 0)
        {
            width--;
        }

        Number = number;
        Count = count;
        Width = width;
    }

    /// <summary>Starts a row whose cells are appended.</summary>
    public void Start(long number)
    {
        Number = number;
        _bytes = _owned;
        Count = 0;
        Width = 0;
        _ownedLength = 0;
    }

    public void Append(ReadOnlySpan<byte> text, bool isStoredNumber = false)
    {
        if (_ownedLength + text.Length > _owned.Length)
        {
            Array.Resize(ref _owned, Math.Max(128, 2 * (_ownedLength + text.Length)));
            _bytes = _owned;
        }

        text.CopyTo(_owned.AsSpan(_ownedLength));
        var cell = Room(Count + 1)[Count++] = Trimmed(new Cell(_ownedLength, text.Length, isStoredNumber));
        _ownedLength = _ownedLength + text.Length;
        Width = cell.Length > 0 ? Count : Width;
    }

    public void Append(string text, bool isStoredNumber = false) => Append(Encoding.UTF8.GetBytes(text), isStoredNumber);

    public void AppendFrom(Row other, int column) => Append(other[column], other.IsStoredNumber(column));

    public Row Copy()
    {
        var copy = new Row();
        copy.Start(Number);
        for (var column = 0; column < Math.Min(Count, Limits.TableWidth); column++)
        {
            copy.AppendFrom(this, column);
        }

        return copy;
    }

    private Cell Trimmed(Cell cell)
    {
        var text = _bytes.AsSpan(cell.Start, cell.Length);
        return text.IndexOfAnyExceptInRange((byte)0, (byte)' ') is >= 0 and var first
            ? cell with { Start = cell.Start + first, Length = text.LastIndexOfAnyExceptInRange((byte)0, (byte)' ') + 1 - first }
            : default;
    }

    internal readonly record struct Cell(int Start, int Length, bool IsStoredNumber);
}
