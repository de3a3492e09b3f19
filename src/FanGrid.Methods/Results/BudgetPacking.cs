using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The packed form of a <see cref="BudgetLine"/>, after its name.</summary>
internal static class BudgetPacking
{
    public static void WriteFigures(PackWriter writer, BudgetLine line)
    {
        writer.Write((byte)line.Type);
        writer.Write(line.Contribution);
        writer.Write(line.Share);
        writer.Write(line.IsDefault);
    }

    public static BudgetLine ReadFigures(PackReader reader, string input) =>
        new(input, (EvaluationType)reader.ReadByte(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadBoolean());
}
