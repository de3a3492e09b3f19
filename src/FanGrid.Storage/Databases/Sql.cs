using System.Runtime.CompilerServices;
using System.Text;

namespace FanGrid.Storage;

/// <summary>A statement written as an interpolated string. Every hole becomes a parameter, so a value can never become SQL.</summary>
[InterpolatedStringHandler]
internal sealed class Sql(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + 3 * formattedCount);
    private readonly List<object?> _values = new(formattedCount);

    public string Text => _text.ToString();

    public IReadOnlyList<object?> Values => _values;

    public void AppendLiteral(string literal) => _text.Append(literal);

    public void AppendFormatted(object? value)
    {
        _values.Add(value is DateTimeOffset time ? time.ToUnixTimeMilliseconds() : value);
        _text.Append('$').Append(_values.Count);
    }

    /// <summary>Adds <c>AND condition value</c>, unless there is no value to compare with.</summary>
    public Sql AndIfGiven(string condition, object? value)
    {
        if (value is not null)
        {
            AppendLiteral($" AND {condition} ");
            AppendFormatted(value);
        }

        return this;
    }
}
