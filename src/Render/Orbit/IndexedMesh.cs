using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Triangles on the graphics card, and what they were made from.</summary>
internal sealed class IndexedMesh(GL gl) : IDisposable
{
    private readonly uint vertexArray = gl.GenVertexArray();
    private readonly uint vertexBuffer = gl.GenBuffer();
    private readonly uint indexBuffer = gl.GenBuffer();
    private object? source;

    /// <returns>Whether it holds that source's triangles already; if not, they are to be uploaded next.</returns>
    public bool Bind(object madeFrom)
    {
        gl.BindVertexArray(vertexArray);
        bool isHeld = ReferenceEquals(source, madeFrom);
        source = madeFrom;
        return isHeld;
    }

    public unsafe void Upload(ReadOnlySpan<SolidVertex> vertices, ReadOnlySpan<int> indices)
    {
        gl.BindBuffer(BufferTargetARB.ArrayBuffer, vertexBuffer);
        gl.BufferData(BufferTargetARB.ArrayBuffer, vertices, BufferUsageARB.StaticDraw);
        gl.BindBuffer(BufferTargetARB.ElementArrayBuffer, indexBuffer);
        gl.BufferData(BufferTargetARB.ElementArrayBuffer, indices, BufferUsageARB.StaticDraw);
        gl.EnableVertexAttribArray(0);
        gl.EnableVertexAttribArray(1);
        gl.VertexAttribPointer(0, 3, VertexAttribPointerType.Float, false, (uint)sizeof(SolidVertex), 0);
        gl.VertexAttribPointer(1, 4, VertexAttribPointerType.UnsignedByte, true, (uint)sizeof(SolidVertex), 3 * sizeof(float));
    }

    public unsafe void Draw(int first, int count) =>
        gl.DrawElements(PrimitiveType.Triangles, (uint)count, DrawElementsType.UnsignedInt, (void*)((long)first * sizeof(int)));

    public void Dispose()
    {
        gl.DeleteBuffers([vertexBuffer, indexBuffer]);
        gl.DeleteVertexArray(vertexArray);
    }
}
