using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The reasons for which a whole file cannot be read.</summary>
internal static class Refusal
{
    public static InputException Of(string file, Phrase cause) => new(new Place(file), cause);

    public static InputException At(string file, long row, Phrase cause) => new(new InputPlace(file) { Row = row }, cause);

    public static InputException TooWide(string file, long row) =>
        At(file, row, Phrase.Of("table.too_wide", Limits.TableWidth));
}
