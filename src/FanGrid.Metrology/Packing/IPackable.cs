namespace FanGrid.Metrology;

/// <summary>A small record that is packed field by field, so that a change of its memory layout changes no stored byte.</summary>
internal interface IPackable<TSelf>
    where TSelf : struct, IPackable<TSelf>
{
    static abstract TSelf Read(PackReader reader);

    void Write(PackWriter writer);
}
