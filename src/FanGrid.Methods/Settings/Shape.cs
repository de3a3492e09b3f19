using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A cross-section, given as <c>diameter</c>, as <c>width</c> and <c>height</c>, or as <c>area</c>.</summary>
/// <param name="Area">In m².</param>
/// <param name="HydraulicDiameter">4A over the perimeter; for a bare area, the diameter of its circle.</param>
/// <param name="IsRectangle">True if it was given by its sides.</param>
/// <param name="Text">Its size, for a sketch.</param>
internal sealed record Shape(double Area, double HydraulicDiameter, bool IsRectangle, string Text)
{
    /// <summary>The width and the height of a rectangle; else null.</summary>
    public (double Width, double Height)? Sides { get; private init; }

    /// <summary>The diameter of the circle with this area.</summary>
    public double EqualDiameter => IsRectangle ? Math.Sqrt(4 * Area / Math.PI) : HydraulicDiameter;

    public static Real CircleArea(Real diameter) => Math.PI / 4 * Real.Square(diameter);

    public static string Millimetres(double length) => $"{length * 1000:0.##} mm";

    public static Shape Circle(double diameter) => new(CircleArea(diameter).Value, diameter, false, $"Ø {Millimetres(diameter)}");

    public static Shape Required(Section section)
    {
        var shape = Optional(section);
        if (shape is null && section.IsPresent)
        {
            section.Fault(Phrase.Of("settings.lacks_size", section.Name));
        }

        return shape ?? Circle(1);
    }

    public static Shape? Optional(Section section)
    {
        Field diameter = section["diameter"], width = section["width"], height = section["height"], area = section["area"];
        var isRectangle = width.IsPresent || height.IsPresent;
        if ((diameter.IsPresent && (isRectangle || area.IsPresent)) || (isRectangle && area.IsPresent))
        {
            section.Fault(Phrase.Of("settings.size_twice", section.Name));
        }

        if (isRectangle)
        {
            double b = section.Length("width");
            double h = section.Length("height");
            return new Shape(b * h, 2 * b * h / (b + h), true, $"{b * 1000:0.##} × {Millimetres(h)}") { Sides = (b, h) };
        }

        if (area.IsPresent)
        {
            var size = area.Number() ?? 1;
            return new Shape(size, Math.Sqrt(4 * size / Math.PI), false, $"{size:G6} m²");
        }

        return diameter.IsPresent ? Circle(section.Length("diameter")) : null;
    }
}
