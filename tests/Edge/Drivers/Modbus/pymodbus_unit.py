"""A device on pymodbus that holds fixed values by the tests' foreign map. Its argument is "tcp" or a serial port.

It prints its TCP port (or 0) when it is ready. It answers each line of input with its set point, the override's three values, and the
addresses that were written to, in order.
"""
import asyncio
import json
import sys

from pymodbus.constants import Endian
from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.payload import BinaryPayloadBuilder, BinaryPayloadDecoder
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer

BIG, LITTLE = Endian.Big, Endian.Little
written = []


def registers(kind, value, byte_order=BIG, word_order=BIG):
    builder = BinaryPayloadBuilder(byteorder=byte_order, wordorder=word_order)
    getattr(builder, f"add_{kind}")(value)
    return builder.to_registers()


class Recording(ModbusSparseDataBlock):
    def setValues(self, address, values, use_as_default=False):
        written.append(address)
        super().setValues(address, values)


inputs = (
    registers("32bit_float", -20.25, BIG, LITTLE)
    + registers("32bit_float", -17.61, LITTLE, LITTLE)
    + registers("16bit_int", 860, LITTLE)
    + registers("16bit_int", -9999)
    + registers("32bit_int", -21300, LITTLE, BIG)
    + registers("32bit_uint", 1234567)
    + [20, 1 << 9]
)
holding = Recording({100: registers("16bit_int", -180)[0], 102: 0, 110: 0, 111: 0, 112: 0})
unit = ModbusSlaveContext(
    ir=ModbusSparseDataBlock(dict(enumerate(inputs))),
    hr=holding,
    co=ModbusSparseDataBlock({7: True}),
    di=ModbusSparseDataBlock({3: True}),
    zero_mode=True,
)


def decoder(address, count):
    return BinaryPayloadDecoder.fromRegisters(holding.getValues(address, count), byteorder=BIG, wordorder=LITTLE)


async def main(line):
    context = ModbusServerContext(slaves={17: unit}, single=False)
    if line == "tcp":
        server = ModbusTcpServer(context, address=("127.0.0.1", 0))
        server.task = asyncio.create_task(server.serve_forever())
        await server.serving
        print(server.server.sockets[0].getsockname()[1], flush=True)
    else:
        server = ModbusSerialServer(context, ModbusRtuFramer, port=line, baudrate=19200, parity="N")
        await server.start()
        print(0, flush=True)
    while await asyncio.to_thread(sys.stdin.readline):
        state = [decoder(100, 1).decode_16bit_int(), decoder(110, 2).decode_32bit_float(), *holding.getValues(112), *holding.getValues(102)]
        print(json.dumps([*state, written]), flush=True)


asyncio.run(main(sys.argv[1]))
