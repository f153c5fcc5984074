etcs.proto.fields = etcs.fields
etcs.proto.experts = etcs.experts
