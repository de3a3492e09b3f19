using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The fan's own inlet or outlet.</summary>
internal sealed record FanSection(Shape Shape, Input Error)
{
    public static FanSection Read(Section fan, string key, InputCatalogue inputs) =>
        new(Shape.Required(fan[key].Required().Section()), inputs.Parameter($"fan_{key}_area", Dimension.Area, 0.5));

    /// <summary>Reads the section <c>fan</c> as far as every method for fans shares it.</summary>
    public static Section ReadFan(Section campaign)
    {
        var fan = campaign["fan"].Section();
        _ = (fan["model"].Text(), fan["serial"].Text());
        return fan;
    }

    public Real Area(PointContext point) => point.WithError(Error, Shape.Area);
}
