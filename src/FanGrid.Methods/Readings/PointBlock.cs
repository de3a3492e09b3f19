using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>One point of a <see cref="PointBlock"/>.</summary>
/// <param name="Label">The point's name, unique in its campaign.</param>
/// <param name="Curve">Its curve's label, or null.</param>
/// <param name="FirstReading">Where its readings start among the block's.</param>
/// <param name="Readings">How many it has.</param>
/// <param name="Texts">Its value of each text channel of the layout.</param>
/// <param name="Findings">What was found while reading it. An error rejects the point.</param>
/// <param name="Date">The day of its first reading, where the readings have a time.</param>
internal readonly record struct PointHeader(
    string Label, string? Curve, int FirstReading, int Readings, IReadOnlyList<string> Texts, IReadOnlyList<Finding> Findings,
    DateOnly? Date = null);

/// <summary>The readings of consecutive points, packed: the unit of work, of messages and of storage.</summary>
/// <param name="layout">The columns.</param>
/// <param name="firstPoint">The place of the first point in its campaign, from 0.</param>
/// <param name="points">The points, in input order.</param>
/// <param name="sourceRows">For each reading, its row in the file.</param>
/// <param name="values">Reading after reading, one SI value for each column; NaN where a cell was blank or unreadable.</param>
internal sealed class PointBlock(ReadingsLayout layout, long firstPoint, PointHeader[] points, int[] sourceRows, double[] values)
{
    public ReadingsLayout Layout { get; } = layout;

    public long FirstPoint { get; } = firstPoint;

    public PointHeader[] Points { get; } = points;

    public int[] SourceRows { get; } = sourceRows;

    public double[] Values { get; } = values;

    public static PointBlock FromBytes(byte[] bytes) => Packing.Unpack(PackedKind.Readings, bytes, reader =>
    {
        var layout = ReadingsLayout.Read(reader);
        var firstPoint = reader.ReadInt64();
        var next = 0;
        var points = reader.ReadList(r =>
        {
            var point = new PointHeader(
                r.ReadString(), r.ReadOptional(), next, r.ReadCount(), r.ReadList(text => text.ReadString()),
                r.ReadList(Finding.Read),
                r.ReadCount() is > 0 and var day ? DateOnly.FromDayNumber(day) : null);
            next += point.Readings;
            return point;
        });
        var rows = reader.ReadNumbers<int>();
        var values = reader.ReadNumbers<double>();
        return new PointBlock(layout.WithDetails(reader), firstPoint, points, rows, values);
    });

    /// <summary>Puts points of blocks with one layout together in a new block.</summary>
    public static PointBlock Gather(ReadingsLayout layout, long firstPoint, IReadOnlyList<(PointBlock Block, int Point)> picks)
    {
        if (picks is [({ Points.Length: 1 } only, _)])
        {
            // The numbers of a block never change, so a point of a million rows need not be copied.
            return new PointBlock(layout, firstPoint, [.. only.Points], only.SourceRows, only.Values);
        }

        var points = new PointHeader[picks.Count];
        var rows = new int[picks.Sum(pick => pick.Block.Points[pick.Point].Readings)];
        var values = new double[rows.Length * layout.Columns.Count];
        var next = 0;
        for (var i = 0; i < picks.Count; i++)
        {
            var (block, place) = picks[i];
            var point = block.Points[place];
            points[i] = point with { FirstReading = next };
            block.SourceRows.AsSpan(point.FirstReading, point.Readings).CopyTo(rows.AsSpan(next));
            block.ValuesOf(place).CopyTo(values.AsSpan(next * layout.Columns.Count));
            next += point.Readings;
        }

        return new PointBlock(layout, firstPoint, points, rows, values);
    }

    /// <summary>The values of one point, reading after reading.</summary>
    public ReadOnlySpan<double> ValuesOf(int point) =>
        Values.AsSpan(Points[point].FirstReading * Layout.Columns.Count, Points[point].Readings * Layout.Columns.Count);

    public PointBlock Only(int point) => Gather(Layout, FirstPoint + point, [(this, point)]);

    /// <summary>A copy with one cell changed. What was found wrong with that cell while reading no longer holds.</summary>
    public PointBlock WithValue(int point, int reading, int column, double value)
    {
        var row = Points[point].FirstReading + reading;
        var copy = new PointBlock(Layout, FirstPoint, [.. Points], SourceRows, [.. Values]);
        copy.Values[row * Layout.Columns.Count + column] = value;
        var cell = Layout.Of(Points[point]).Locate(SourceRows[row], SourceRows[row], Layout.Columns[column]);
        copy.Points[point] = WithoutFindingsAt(Points[point], cell);
        return copy;
    }

    /// <summary>A copy without one reading. A point that is left with none is rejected, and keeps its place.</summary>
    public PointBlock WithoutReading(int point, int reading)
    {
        var row = Points[point].FirstReading + reading;
        var width = Layout.Columns.Count;
        PointHeader[] points =
            [.. Points.Select((header, i) => i > point ? header with { FirstReading = header.FirstReading - 1 } : header)];
        var place = Layout.Of(points[point]).Locate(SourceRows[row], SourceRows[row]);
        points[point] = WithoutFindingsAt(points[point], place) with { Readings = points[point].Readings - 1 };
        return new PointBlock(
            Layout, FirstPoint, points, [.. SourceRows[..row], .. SourceRows[(row + 1)..]],
            [.. Values[..(row * width)], .. Values[((row + 1) * width)..]]);
    }

    public byte[] ToBytes() => Packing.Pack(
        PackedKind.Readings,
        writer =>
        {
            Layout.Write(writer);
            writer.Write(FirstPoint);
            Action<string> writeText = writer.Write;
            Action<Finding> writeFinding = finding => finding.Write(writer);
            writer.WriteList(Points, point =>
            {
                writer.Write(point.Label);
                writer.WriteOptional(point.Curve);
                writer.WriteCount(point.Readings);
                writer.WriteList(point.Texts, writeText);
                writer.WriteList(point.Findings, writeFinding);
                writer.WriteCount(point.Date?.DayNumber ?? 0);
            });
            writer.WriteNumbers<int>(SourceRows);
            writer.WriteNumbers<double>(Values);
            Layout.WriteDetails(writer);
        },
        8 * Values.Length + 4 * SourceRows.Length + 16 * Points.Length + 1024);

    private static PointHeader WithoutFindingsAt(PointHeader point, InputPlace place) =>
        point with { Findings = [.. point.Findings.Where(finding => !IsAt(finding, place))] };

    /// <summary>A place with no column stands for its whole row.</summary>
    private static bool IsAt(Finding finding, InputPlace place) => finding.Place is { } own
        ? own.File == place.File && own.Row == place.Row && own.LastRow is null && (place.Column is null || own.Column == place.Column)
        : StoredMessages.BeginsWith(finding, place);
}
