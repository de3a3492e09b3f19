using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The values, in SI, that a setting or a reading can have. The text completes "must be …".</summary>
internal sealed record Bounds(double Low, double High, Phrase Text)
{
    public static Bounds Any { get; } = new(double.MinValue, double.MaxValue, Phrase.Of("settings.finite"));

    public static Bounds Positive { get; } = new(double.Epsilon, double.MaxValue, Phrase.Of("settings.above_zero"));

    public static Bounds NotNegative { get; } = new(0, double.MaxValue, Phrase.Of("settings.zero_or_more"));

    public static Bounds Fraction { get; } = new(0, 1, Phrase.Of("settings.fraction"));

    public static Bounds Efficiency { get; } = new(double.Epsilon, 1, Phrase.Of("settings.efficiency"));

    public static Bounds Temperature { get; } = new(double.Epsilon, double.MaxValue, Phrase.Of("settings.above_absolute_zero"));

    public static Bounds Between(double low, double high) => new(low, high, Phrase.Of("settings.between", low, high));

    public bool Contains(double value) => value >= Low && value <= High;
}
