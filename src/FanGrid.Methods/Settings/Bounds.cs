using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The values, in SI, that a setting or a reading can have. The text completes "must be …".</summary>
internal sealed record Bounds(double Low, double High, Phrase Text)
{
    public static Bounds Any { get; } = new(double.MinValue, double.MaxValue, "a finite number");

    public static Bounds Positive { get; } = new(double.Epsilon, double.MaxValue, "above zero");

    public static Bounds NotNegative { get; } = new(0, double.MaxValue, "zero or more");

    public static Bounds Fraction { get; } = new(0, 1, "from 0 to 100 %");

    public static Bounds Efficiency { get; } = new(double.Epsilon, 1, "above 0 and at most 1 (100 %)");

    public static Bounds Temperature { get; } = new(double.Epsilon, double.MaxValue, "above absolute zero");

    public static Bounds Between(double low, double high) => new(low, high, $"from {low} to {high}");

    public bool Contains(double value) => value >= Low && value <= High;
}
