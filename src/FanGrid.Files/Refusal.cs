namespace FanGrid.Files;

/// <summary>The reasons for which a whole file cannot be read.</summary>
internal static class Refusal
{
    public static InputException Of(string file, string cause) => new(new Place(file), cause);

    public static InputException At(string file, long row, string cause) => new([$"{file}, row {row}: {cause}"]);

    public static InputException TooWide(string file, long row) =>
        At(file, row, $"There are more than {Limits.TableWidth} columns, which is the limit. Save only the columns that the test needs.");
}
