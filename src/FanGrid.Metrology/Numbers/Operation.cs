namespace FanGrid.Metrology;

/// <summary>What a step of a <see cref="Tape"/> does with its operands a, b and c.</summary>
internal enum Operation : byte
{
    Input,

    /// <summary>The step's constant.</summary>
    Constant,

    /// <summary>slope × a + constant.</summary>
    Affine,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>constant / a.</summary>
    Inverse,
    Sqrt,
    Exp,
    Log,
    Sin,

    /// <summary>a where c is above zero, else b.</summary>
    Choose,

    /// <summary>Opens an iteration: its unknown, which starts at a.</summary>
    Unknown,

    /// <summary>Closes an iteration: the value at which the unknown b equals a.</summary>
    Settle,

    /// <summary>slope × a + b. Only compiled programs have it.</summary>
    ScaleAdd,

    /// <summary>slope × a × b + constant. Only compiled programs have it.</summary>
    ScaledProduct,
}
