package io.catchflow.readers.netcdf;

import java.nio.ByteBuffer;

/**
 * The numeric types of NetCDF, each with the value that the library writes where a user did not.
 */
public enum NumberType {
  BYTE(1, -127),
  UBYTE(1, 255),
  SHORT(2, -32_767),
  USHORT(2, 65_535),
  INT(4, -2_147_483_647),
  UINT(4, 4_294_967_295.0),
  LONG(8, -0x1p63),
  ULONG(8, 0x1p64),
  FLOAT(4, 0x1.ep122),
  DOUBLE(8, 0x1.ep122);

  final int bytes;
  private final double defaultFill;

  NumberType(int bytes, double defaultFill) {
    this.bytes = bytes;
    this.defaultFill = defaultFill;
  }

  public double defaultFill() {
    return defaultFill;
  }

  public boolean isWhole() {
    return this != FLOAT && this != DOUBLE;
  }

  /** How many values a signed whole type has, which is what reading it as unsigned adds; else 0. */
  public double unsignedShift() {
    return this == BYTE || this == SHORT || this == INT ? Math.scalb(1.0, 8 * bytes) : 0;
  }

  double read(ByteBuffer buffer, int at) {
    return switch (this) {
      case BYTE -> buffer.get(at);
      case UBYTE -> Byte.toUnsignedInt(buffer.get(at));
      case SHORT -> buffer.getShort(at);
      case USHORT -> Short.toUnsignedInt(buffer.getShort(at));
      case INT -> buffer.getInt(at);
      case UINT -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case LONG -> (double) buffer.getLong(at);
      case ULONG -> (double) buffer.getLong(at) + (buffer.getLong(at) < 0 ? 0x1p64 : 0);
      case FLOAT -> buffer.getFloat(at);
      case DOUBLE -> buffer.getDouble(at);
    };
  }
}
