using System.Runtime.Intrinsics;

namespace Cityloom.Systems;

internal enum VectorWidth
{
    Scalar,
    Bits128,
    Bits256,
    Bits512,
}

/// <summary>A loop over rows, written once for every vector width.</summary>
internal interface IKernel
{
    /// <summary>Works from a row through as many whole vectors as fit, and gives the first row left over.</summary>
    int Run<TLanes, TVector>(int row) where TLanes : ILanes<TVector>;
}

internal static class Lanes
{
    public static VectorWidth Widest =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;

    public static void Run<TKernel>(ref TKernel kernel, VectorWidth width) where TKernel : IKernel, allows ref struct
    {
        int leftOver = width switch
        {
            VectorWidth.Bits512 => kernel.Run<Lanes512, Vector512<float>>(0),
            VectorWidth.Bits256 => kernel.Run<Lanes256, Vector256<float>>(0),
            VectorWidth.Bits128 => kernel.Run<Lanes128, Vector128<float>>(0),
            _ => 0,
        };
        kernel.Run<OneLane, float>(leftOver);
    }
}
