namespace FanGrid.Files;

/// <summary>Where one numeric column of the layout gets its values.</summary>
/// <param name="Index">The column of the table, from 0; null for a constant.</param>
/// <param name="Channel">Its channel.</param>
/// <param name="Unit">Turns the column's numbers into SI; null for a constant, and where every cell must give its own unit.</param>
/// <param name="Constant">The SI value of a constant.</param>
internal sealed record NumberSource(int? Index, Channel Channel, Unit? Unit, double Constant = double.NaN)
{
    /// <summary>Turns the column's numbers into SI in place of <see cref="Unit"/>, or null.</summary>
    public Signal? Signal { get; init; }

    /// <summary>The SI value of a bare number in the column.</summary>
    public double ToSi(double number) => Signal?.ToSi(number) ?? Unit!.ToSi(number);
}

/// <summary>Where one text channel of the layout gets its value: a column of the table, or a constant.</summary>
internal sealed record TextSource(int? Index, string Name, string Constant = "");
