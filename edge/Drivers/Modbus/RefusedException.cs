namespace Reefer.Edge.Drivers.Modbus;

/// <summary>The device answered with an exception code. The line is sound, and other requests may succeed.</summary>
internal sealed class RefusedException(byte code) : Exception($"exception {code}{Meaning(code)}")
{
    private static string Meaning(byte code) => code switch
    {
        1 => ", illegal function",
        2 => ", illegal address",
        3 => ", illegal value",
        4 => ", device failure",
        6 => ", busy",
        _ => "",
    };
}
