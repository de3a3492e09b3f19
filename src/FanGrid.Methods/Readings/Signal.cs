using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>How the numbers of a column, such as volts or millimetres on a tube, become values of its channel.</summary>
/// <param name="Table">Two or more numbers of the column, ascending, each with its SI value. The values all rise or all fall.</param>
/// <param name="Unit">The unit of the column's numbers as it was written; may be empty.</param>
/// <param name="Text">The scale as the user stated it, for the report.</param>
/// <param name="HasRange">True where the ends of the table are the ends of a transmitter's range.</param>
internal sealed record Signal((double X, double Y)[] Table, string Unit, string Text, bool HasRange)
{
    public static Signal Read(PackReader reader) =>
        new(reader.ReadList(r => (r.ReadDouble(), r.ReadDouble())), reader.ReadString(), reader.ReadString(), reader.ReadBoolean());

    public void Write(PackWriter writer)
    {
        writer.WriteList(Table, pair =>
        {
            writer.Write(pair.X);
            writer.Write(pair.Y);
        });
        writer.Write(Unit);
        writer.Write(Text);
        writer.Write(HasRange);
    }

    /// <summary>Beyond its ends the table goes on along its first or its last line.</summary>
    public double ToSi(double number)
    {
        var end = 1;
        while (end < Table.Length - 1 && number > Table[end].X)
        {
            end++;
        }

        var from = Table[end - 1];
        var to = Table[end];
        return from.Y + (number - from.X) * (to.Y - from.Y) / (to.X - from.X);
    }

    /// <summary>The number that the column had, for an SI value.</summary>
    public double FromSi(double value)
    {
        var direction = Math.Sign(Table[1].Y - Table[0].Y);
        var end = 1;
        while (end < Table.Length - 1 && direction * (value - Table[end].Y) > 0)
        {
            end++;
        }

        var from = Table[end - 1];
        var to = Table[end];
        return from.X + (value - from.Y) * (to.X - from.X) / (to.Y - from.Y);
    }

    public bool Equals(Signal? other) =>
        other is not null && (Unit, Text, HasRange) == (other.Unit, other.Text, other.HasRange) && Table.SequenceEqual(other.Table);

    public override int GetHashCode() => HashCode.Combine(Unit, Text);
}
