namespace FanGrid.Metrology;

/// <summary>Something that can be an argument of a <see cref="Phrase"/> and keep its words open to any language.</summary>
internal interface IPhrased
{
    Phrase ToPhrase();
}
