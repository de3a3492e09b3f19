using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The words in which the tables of keys are written.</summary>
internal static class Forms
{
    /// <summary>A limit holds in whichever unit it is typed, though the units round differently.</summary>
    private const double Rounding = 1e-12;

    public static AnyForm Anything { get; } = new();

    public static TextForm Text { get; } = new();

    public static FlagForm Flag { get; } = new();

    public static DateForm Date { get; } = new();

    public static NumberForm Length { get; } = Positive(Dimension.Length);

    public static NumberForm Temperature { get; } = Number(Dimension.Temperature, Bounds.Temperature);

    public static NumberForm Efficiency { get; } = Number(Dimension.Ratio, Bounds.Efficiency);

    public static NumberForm OfItsChannel { get; } = new(null, Bounds.Any);

    public static NumberForm Number(Dimension dimension, Bounds bounds) => new(dimension, bounds);

    public static NumberForm Positive(Dimension dimension) => new(dimension, Bounds.Positive);

    public static NumberForm NotNegative(Dimension dimension) => new(dimension, Bounds.NotNegative);

    public static NumberForm Difference(Dimension dimension) => NotNegative(dimension) with { IsDifference = true };

    public static NumberForm Ratio(double low, double high) => new(Dimension.Ratio, Bounds.Between(low, high));

    public static NumberForm Whole(int low, int high) => Ratio(low, high) with { IsWhole = true };

    public static NumberForm Percent(double low, double high) =>
        Between(Dimension.Ratio, FormattableString.Invariant($"{low} %"), FormattableString.Invariant($"{high} %"));

    public static NumberForm Between(Dimension dimension, string low, string high) =>
        new(dimension, new Bounds(Widened(low, dimension, -1), Widened(high, dimension, 1), Phrase.Of("settings.between", low, high)));

    public static NumberForm AtLeast(Dimension dimension, string low) =>
        new(dimension, new Bounds(Widened(low, dimension, -1), double.MaxValue, Phrase.Of("settings.or_more", low)));

    public static ChoiceForm Choice(params string[] keywords) => new(keywords);

    public static PairsForm Pairs(NumberForm x, NumberForm y) => new(x, y);

    public static ListForm ListOf(ValueForm item) => new(item);

    public static MapForm Map(IReadOnlyList<SettingKey> keys) => new(keys);

    public static NamedForm Named(ValueForm value) => new(value);

    public static EitherForm Either(params ValueForm[] forms) => new(forms);

    private static double Widened(string limit, Dimension dimension, int direction)
    {
        if (!QuantityText.TryParse(limit, dimension, out var number, out var unit, out var problem))
        {
            throw new ArgumentException(problem.ToString(), nameof(limit));
        }

        var value = unit.ToSi(number);
        return value + direction * Rounding * Math.Abs(value);
    }
}
