using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A column's <c>scale</c>, or its <c>zero</c> and <c>factor</c>, before the file has shown the column's own unit.</summary>
internal sealed class SignalRule
{
    /// <summary>Numbers of the column, each with its unit as written and the value that it stands for, in <see cref="Unit"/>.</summary>
    private readonly List<(double Number, string NumberUnit, double Value)> _pairs;
    private readonly string _text;
    private readonly bool _isScale;

    private SignalRule(List<(double, string, double)> pairs, string? unit, string text, bool isScale)
    {
        _pairs = pairs;
        _text = text;
        _isScale = isScale;
        Unit = unit;
    }

    /// <summary>The unit of the values as written; null for a plain factor, which keeps the column's unit.</summary>
    public string? Unit { get; }

    /// <summary>The unit that the rule gives the column's numbers; may be empty.</summary>
    public string NumberUnit => _pairs.Select(pair => pair.NumberUnit).FirstOrDefault(unit => unit is not "", "");

    /// <summary>True where the factor is for one of the column's own units, whatever unit the zero was given in.</summary>
    private bool IsForColumnUnit { get; init; }

    /// <summary>Null if none of the keys is given, or if they are wrong.</summary>
    public static SignalRule? Read(SignalKeys keys, Channel channel)
    {
        if (keys.Scale.IsPresent && (keys.Zero.IsPresent || keys.Factor.IsPresent))
        {
            keys.Scale.Fault(Phrase.Of("columns.scale_or_factor"));
            return null;
        }

        if (keys.Scale.IsPresent)
        {
            return ReadScale(keys.Scale, channel);
        }

        return keys.Zero.IsPresent || keys.Factor.IsPresent ? ReadFactor(keys.Zero, keys.Factor, channel) : null;
    }

    /// <param name="columnUnit">The unit of the column's numbers in the file; may be empty.</param>
    /// <param name="valueUnit">The unit of the values.</param>
    public Signal For(string columnUnit, Unit valueUnit)
    {
        // A header's brackets may hold a word that is no unit.
        var fits = columnUnit is not "" && ColumnUnits.Convert(1, NumberUnit, columnUnit) is not null;
        var unit = fits ? columnUnit : NumberUnit;
        (double X, double Y)[] table =
        [
            .. _pairs.Select(pair => (ColumnUnits.Convert(pair.Number, pair.NumberUnit, unit) ?? pair.Number, valueUnit.ToSi(pair.Value))),
        ];
        table[1].X = IsForColumnUnit ? table[0].X + 1 : table[1].X;
        return new Signal([.. table.OrderBy(pair => pair.X)], unit, _text, HasRange: _isScale);
    }

    private static SignalRule? ReadScale(Field scale, Channel channel)
    {
        var pairs = new List<(double Number, string NumberUnit, double Value)>();
        (string Text, Unit Unit)? first = null;
        foreach (var row in scale.Items())
        {
            if (row.Items() is not [var signal, var value])
            {
                row.Fault(Phrase.Of("columns.scale_row"));
                return null;
            }

            if (Split(signal) is not var (number, numberUnit) || Split(value) is not var (amount, symbol)
                || UnitOf(value, symbol, channel) is not { } unit)
            {
                return null;
            }

            first ??= (symbol, unit);
            var inFirstUnit = pairs.Count == 0 ? number : ColumnUnits.Convert(number, numberUnit, pairs[0].NumberUnit);
            if (inFirstUnit is null || unit.Dimension != first.Value.Unit.Dimension)
            {
                row.Fault(Phrase.Of("columns.scale_units"));
                return null;
            }

            var inFirst = unit == first.Value.Unit ? amount : first.Value.Unit.FromSi(unit.ToSi(amount));
            pairs.Add((inFirstUnit.Value, pairs.Count == 0 ? numberUnit : pairs[0].NumberUnit, inFirst));
        }

        pairs.Sort();
        var steps = pairs.Zip(pairs.Skip(1), (low, high) => high.Number > low.Number ? Math.Sign(high.Value - low.Value) : 0).Distinct()
            .ToList();
        if (steps is not [not 0])
        {
            scale.Fault(Phrase.Of("columns.scale_order"));
            return null;
        }

        var text = string.Join(", ", scale.Items().Select(row => string.Join(" → ", row.Items().Select(cell => cell.Text()))));
        return new SignalRule(pairs, first!.Value.Text, text, isScale: true);
    }

    /// <summary>value = (cell − zero) × factor. The factor may say what it is for, as in <c>100 Pa/V</c>.</summary>
    private static SignalRule? ReadFactor(Field zeroKey, Field factorKey, Channel channel)
    {
        if ((zeroKey.IsPresent ? Split(zeroKey) : (0, "")) is not var (zero, zeroUnit)
            || (factorKey.IsPresent ? Split(factorKey) : (1, "")) is not var (factor, symbol))
        {
            return null;
        }

        var per = "";
        if (symbol is not "" && ColumnUnits.Find(symbol, channel.For(symbol)) is null && symbol.LastIndexOf('/') is > 0 and var slash)
        {
            per = symbol[(slash + 1)..].Trim();
            symbol = symbol[..slash].Trim();
        }

        var zeroInPer = ColumnUnits.Convert(zero, zeroUnit, per);
        if (factor == 0 || zeroInPer is null)
        {
            factorKey.Fault(factor == 0 ? Phrase.Of("columns.factor_zero") : Phrase.Of("columns.factor_unit"));
            return null;
        }

        if (symbol is not "" && UnitOf(factorKey, symbol, channel) is null)
        {
            return null;
        }

        var cell = zeroKey.IsPresent ? $"(x − {zeroKey.Text()})" : "x";
        var text = factorKey.IsPresent ? $"{cell} × {factorKey.Text()}" : cell;

        var numberUnit = per is "" ? zeroUnit : per;
        return new SignalRule(
            [(zeroInPer.Value, numberUnit, 0), (zeroInPer.Value + 1, numberUnit, factor)], symbol is "" ? null : symbol, text, false)
        {
            IsForColumnUnit = per is "",
        };
    }

    private static (double Number, string Unit)? Split(Field field)
    {
        if (field.Text() is not { } text)
        {
            return null;
        }

        if (QuantityText.TrySplit(text, out var number, out var unit, out var problem))
        {
            return (number, unit);
        }

        field.Fault(problem);
        return null;
    }

    private static Unit? UnitOf(Field field, string symbol, Channel channel)
    {
        var unit = ColumnUnits.Find(symbol, channel.For(symbol));
        if (unit is null)
        {
            field.Fault(Phrase.Of("columns.signal_unit", field.Text(), channel, UnitTable.Choices(channel.Dimension)));
        }

        return unit;
    }
}
